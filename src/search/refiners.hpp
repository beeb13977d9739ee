#pragma once

#include "flexshop/search/refiner.hpp"

// Each is defined beside its refiner.
namespace flexshop {

RefinerInfo nopt1_refiner();
RefinerInfo rrhc_refiner();
RefinerInfo annealing_refiner();

/// The form that the tabu refiner takes on a shop with constraints.
std::unique_ptr<Refiner> make_constrained_tabu(const Instance& instance, int patience,
                                               Monitor& monitor);

} // namespace flexshop

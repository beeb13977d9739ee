#pragma once

#include "flexshop/search/refiner.hpp"

// Each is defined beside its refiner.
namespace flexshop {

RefinerInfo tabu_refiner();
RefinerInfo nopt1_refiner();
RefinerInfo rrhc_refiner();
RefinerInfo annealing_refiner();

} // namespace flexshop

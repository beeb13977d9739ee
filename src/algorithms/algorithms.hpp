#pragma once

#include "flexshop/algorithms/algorithm.hpp"

// Each is defined beside its algorithm.
namespace flexshop {

AlgorithmInfo memetic_algorithm();
AlgorithmInfo glnsa_algorithm();
AlgorithmInfo ga_rrhc_algorithm();
AlgorithmInfo mscga_algorithm();
AlgorithmInfo hss_algorithm();
AlgorithmInfo annealing_algorithm();

} // namespace flexshop

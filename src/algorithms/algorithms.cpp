#include "flexshop/algorithms/algorithm.hpp"

#include "search/registry.hpp"

namespace flexshop {

AlgorithmInfo memetic_algorithm();
AlgorithmInfo glnsa_algorithm();
AlgorithmInfo ga_rrhc_algorithm();
AlgorithmInfo mscga_algorithm();
AlgorithmInfo hss_algorithm();
AlgorithmInfo annealing_algorithm();

const std::vector<AlgorithmInfo>& all_algorithms() {
    static const std::vector<AlgorithmInfo> algorithms{
        memetic_algorithm(), glnsa_algorithm(), ga_rrhc_algorithm(),
        mscga_algorithm(),   hss_algorithm(),   annealing_algorithm(),
    };
    return algorithms;
}

const AlgorithmInfo& find_algorithm(const std::string& name) {
    return find_named(all_algorithms(), name, "algorithm");
}

} // namespace flexshop

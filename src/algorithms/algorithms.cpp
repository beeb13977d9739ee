#include "algorithms/algorithms.hpp"

#include "search/registry.hpp"

namespace flexshop {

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

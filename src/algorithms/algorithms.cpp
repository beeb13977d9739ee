#include "flexshop/algorithms/algorithm.hpp"

#include "search/registry.hpp"

namespace flexshop {

AlgorithmInfo memetic_algorithm();

const std::vector<AlgorithmInfo>& all_algorithms() {
    static const std::vector<AlgorithmInfo> algorithms{
        memetic_algorithm(),
    };
    return algorithms;
}

const AlgorithmInfo& find_algorithm(const std::string& name) {
    return find_named(all_algorithms(), name, "algorithm");
}

} // namespace flexshop

#include "algorithms/algorithms.hpp"

#include "flexshop/algorithms/migration.hpp"
#include "search/registry.hpp"

#include <algorithm>

namespace flexshop {

std::vector<Individual> Algorithm::take_news() {
    return choose_emigrants(population(), 1);
}

bool Algorithm::admit_news(const Individual& news) {
    const auto members = population();
    const auto [best, worst] = std::minmax_element(members.begin(), members.end(), is_better);
    if (members.empty() || !is_better(news, *best)) {
        return false;
    }
    replace(static_cast<int>(worst - members.begin()), news);
    return true;
}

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

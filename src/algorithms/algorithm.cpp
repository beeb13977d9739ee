#include "flexshop/algorithms/algorithm.hpp"

#include "flexshop/algorithms/migration.hpp"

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

} // namespace flexshop

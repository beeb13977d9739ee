#pragma once

#include "flexshop/model/placement.hpp"
#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

namespace flexshop {

/// How much of a child comes from its father: between a quarter and a half.
[[nodiscard]] inline double draw_fathers_share(Random& random) {
    return 0.25 + 0.25 * random.real();
}

/// A weighted mean of an operation's times in both parents.
[[nodiscard]] inline double blend_times(const Placement& mother, const Placement& father,
                                        double fathers_share) {
    return (1 - fathers_share) * (static_cast<double>(mother.start + mother.end) / 2) +
           fathers_share * (static_cast<double>(father.start + father.end) / 2);
}

/// A child that lies between its parents, nearer the mother. Each job takes its machines from one
/// of them, and the operations run in the order of a weighted mean of their times in both, which
/// keeps every order that the parents agree on.
[[nodiscard]] Solution blend(const Instance& instance, const Solution& mother,
                             const Solution& father, Random& random);

} // namespace flexshop

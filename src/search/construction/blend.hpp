#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

namespace flexshop {

/// A child that lies between its parents, nearer the mother. Each job takes its machines from one
/// of them, and the operations run in the order of a weighted mean of their times in both, which
/// keeps every order that the parents agree on.
[[nodiscard]] Solution blend(const Instance& instance, const Solution& mother,
                             const Solution& father, Random& random);

} // namespace flexshop

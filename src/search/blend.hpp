#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

namespace flexshop {

/// A child that lies between its parents.
[[nodiscard]] Solution blend(const Instance& instance, const Solution& mother,
                             const Solution& father, Random& random);

} // namespace flexshop

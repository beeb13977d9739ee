#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

namespace flexshop {

/// A random, reasonable solution in about linear time. Each job is spread over a random span of
/// the schedule, and each operation in turn takes the machine with the best mix of an early end
/// and a short duration.
[[nodiscard]] Solution dispatch(const Instance& instance, Random& random);

} // namespace flexshop

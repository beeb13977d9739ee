#pragma once

#include "flexshop/model/solution.hpp"

#include <cstdint>

namespace flexshop {

/// How unlike two solutions are: 2 for each operation on different machines, plus how far the
/// others have shifted among themselves on their machine. It is 0 only for the same schedule.
[[nodiscard]] std::int64_t solution_distance(const Instance& instance, const Solution& a,
                                             const Solution& b);

} // namespace flexshop

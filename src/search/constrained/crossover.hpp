#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/timing.hpp"

namespace flexshop {

/// A child that is nearer the mother. Each job takes its machines from one parent. Its operations
/// take their turns from that parent too, or all from a weighted mean of their times in both, and
/// one job may be displaced in time. They are then inserted in turn, or else a few are
/// scattered.
[[nodiscard]] Solution cross(const Timing& timing, const Solution& mother, const Solution& father,
                             Random& random);

} // namespace flexshop

#pragma once

#include "flexshop/model/schedule.hpp"

#include <vector>

namespace flexshop {

/// A chain of operations, in time order, that ends at the makespan and in which each starts as the
/// one before it ends, in the same job or on the same machine. It reaches back as far as any such
/// chain: to time 0, unless the schedule waits needlessly. The schedule must be feasible.
/// Empty unless the shop is plain, as releases, setups and calendars break such chains.
[[nodiscard]] std::vector<int> trace_critical_path(const Instance& instance,
                                                   const Schedule& schedule);

} // namespace flexshop

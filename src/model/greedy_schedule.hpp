#pragma once

#include "flexshop/model/schedule.hpp"

#include <optional>
#include <vector>

namespace flexshop {

/// One simple feasible schedule, given a frozen past that is feasible itself. Operations that
/// `earlier` places keep their order, and their machines if they may. Each other one takes the
/// machine that ends it first. `earlier` goes by operation, and may be empty.
[[nodiscard]] Schedule greedy_schedule(const Instance& instance,
                                       const std::vector<std::optional<Placement>>& earlier = {});

} // namespace flexshop

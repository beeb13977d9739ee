#pragma once

#include "flexshop/model/schedule.hpp"

#include <vector>

/// What follows from a feasible schedule, for plans and charts to show.
namespace flexshop::io {

/// For each machine, its operations as they run.
[[nodiscard]] std::vector<std::vector<int>> work_lists_of(const Instance& instance,
                                                          const Schedule& schedule);

/// A schedule only leaves room for a setup. It is shown as late as it can be.
struct PlannedSetup {
    int from = no_family;
    /// 0 for none.
    Time duration = 0;
    Time begin = 0;
};

/// By operation, the one before it; empty in a shop without setups.
[[nodiscard]] std::vector<PlannedSetup> planned_setups(const Instance& instance,
                                                       const Schedule& schedule);

} // namespace flexshop::io

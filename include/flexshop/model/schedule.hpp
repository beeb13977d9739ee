#pragma once

#include "flexshop/model/instance.hpp"
#include "flexshop/model/placement.hpp"

#include <vector>

namespace flexshop {

/// A placement for each operation, by operation index.
using Schedule = std::vector<Placement>;

/// The latest end; 0 for an empty schedule.
[[nodiscard]] Time makespan_of(const Schedule& schedule);

/// The value of the instance's objective for a complete schedule.
[[nodiscard]] Time objective_value(const Instance& instance, const Schedule& schedule);
/// By job, the end of its last operation in a complete schedule.
[[nodiscard]] std::vector<Time> job_ends(const Instance& instance, const Schedule& schedule);

} // namespace flexshop

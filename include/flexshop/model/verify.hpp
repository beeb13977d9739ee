#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"
#include "flexshop/model/schedule.hpp"

#include <optional>
#include <string>

namespace flexshop {

/// The first rule that `schedule` breaks, in the user's terms, or nothing if it is feasible and
/// ends at `claimed_makespan`. Safe on any content. Shares no logic with the search.
[[nodiscard]] std::optional<std::string>
find_violation(const Problem& problem, const Schedule& schedule, Time claimed_makespan);

/// The same for an instance without labels: jobs, operations and machines count from 1.
[[nodiscard]] std::optional<std::string>
find_violation(const Instance& instance, const Schedule& schedule, Time claimed_makespan);

/// The first rule that `result` breaks, which includes the value that it claims.
[[nodiscard]] std::optional<std::string> find_violation(const Problem& problem,
                                                        const Result& result);

/// The first rule that the frozen past breaks on its own, so that no schedule could keep it.
[[nodiscard]] std::optional<std::string> find_frozen_violation(const Problem& problem);

} // namespace flexshop

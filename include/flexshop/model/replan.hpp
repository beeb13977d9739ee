#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/schedule.hpp"

#include <optional>
#include <vector>

namespace flexshop {

/// By operation, where an earlier plan had it. A new operation has no entry, and one whose machine
/// is gone has the machine -1.
using EarlierPlan = std::vector<std::optional<Placement>>;

struct Replanning {
    /// With the frozen past among its constraints.
    Problem problem;
    /// A feasible schedule that follows the earlier plan as far as it can, for RunOptions::initial.
    Schedule initial;
};

/// `problem` in which all that began before `before` stays, and nothing else starts earlier. Throws
/// InputError, naming the conflict, if the problem no longer allows what had begun.
[[nodiscard]] Problem with_frozen_past(Problem problem, const EarlierPlan& earlier, Time before);

/// The same, with a schedule to start from.
[[nodiscard]] Replanning replan(Problem problem, const EarlierPlan& earlier, Time before);

} // namespace flexshop

#pragma once

#include "flexshop/parallel/work_queue.hpp"
#include "parallel/rank_link.hpp"

namespace flexshop {

/// As Work, for a team in place of a communicator. `interrupted` throws once the team has lost a
/// rank, and the work must let that pass.
using TeamWork = std::function<std::optional<std::string>(
    const TeamRanks& team, const std::string& task, const std::function<bool()>& interrupted)>;

/// run_work_queue on an exchange. A team that loses a rank is out, and its tasks go to others; if
/// none is left, the queue ends with tasks undone. `round` counts the exchange's earlier queues.
[[nodiscard]] bool run_task_queue(Exchange& exchange, int round, int team_size,
                                  const WorkSource& source, const TeamWork& work,
                                  const std::function<bool()>& stop_requested);

} // namespace flexshop

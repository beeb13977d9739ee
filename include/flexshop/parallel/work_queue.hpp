#pragma once

#include <boost/mpi/communicator.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace flexshop {

/// Rank 0's end of a work queue. Tasks and outcomes are bytes. These are also called from within
/// rank 0's own work, so each must return quickly.
struct WorkSource {
    /// How many tasks `take` can still give.
    std::function<std::int64_t()> waiting;
    std::function<std::string()> take;
    std::function<void(const std::string&)> collect;
    /// Called at least as often as rank 0's work asks whether it is interrupted.
    std::function<void()> tick;
};

/// Does one task, on every rank of `team` at once. It must call `interrupted` every few
/// milliseconds, and end soon after that returns true. The team's rank 0 returns the outcome, or
/// nothing if the task was cut short.
using Work = std::function<std::optional<std::string>(const boost::mpi::communicator& team,
                                                      const std::string& task,
                                                      const std::function<bool()>& interrupted)>;

/// Collective. Splits `world` into teams of `team_size` neighbouring ranks, with any left over
/// idle, and gives each task to the team that is free first. Rank 0 serves the others from within
/// its own work. Once `stop_requested` is true on any rank, tasks under way are interrupted and
/// their outcomes dropped. Returns, on rank 0, whether that happened. Leaves no message behind.
[[nodiscard]] bool run_work_queue(const boost::mpi::communicator& world, int team_size,
                                  const WorkSource& source, const Work& work,
                                  const std::function<bool()>& stop_requested);

} // namespace flexshop

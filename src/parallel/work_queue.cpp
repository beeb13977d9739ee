#include "flexshop/parallel/work_queue.hpp"

#include "parallel/task_queue.hpp"

#include <limits>
#include <stdexcept>

namespace flexshop {

bool run_work_queue(const boost::mpi::communicator& world, int team_size, const WorkSource& source,
                    const Work& work, const std::function<bool()>& stop_requested) {
    if (team_size < 1 || team_size > world.size()) {
        throw std::invalid_argument("a team must have from one rank to all of them");
    }
    // Work on a communicator could not be taken from a silent team, so the patience has no end.
    Exchange exchange(world, std::numeric_limits<double>::infinity());
    const boost::mpi::communicator team = world.split(world.rank() / team_size);
    const bool stopped = run_task_queue(
        exchange, 0, team_size, source,
        [&](const Squad&, const std::string& task, const std::function<bool()>& interrupted) {
            return work(team, task, interrupted);
        },
        stop_requested);
    static_cast<void>(exchange.close());
    return stopped;
}

} // namespace flexshop

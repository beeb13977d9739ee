#include "flexshop/parallel/job.hpp"

#include "flexshop/parallel/messages.hpp"
#include "parallel/exit_status.hpp"
#include "parallel/local/command_job.hpp"
#include "parallel/local/launcher.hpp"

#include <boost/mpi/environment.hpp>
#include <boost/mpi/exception.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <thread>

namespace flexshop {
namespace {

/// Thrown on every rank once rank 0 has printed why the job ends.
struct OrderlyExit : std::exception {
    explicit OrderlyExit(int exit_status) : status(exit_status) {}
    int status;
};

/// What to print if the tasks are not connected; nothing where another task will say it.
std::string unconnected_copies_message() {
    if (launcher_rank() != 0 && launcher::tells_task_count()) {
        return "";
    }
    return fmt::format("flexshop: this launch would start {}{} unconnected copies; use "
                       "'srun --mpi=pmix', or the mpirun of the MPI that flexshop was built with. "
                       "For a process that works alone, set FLEXSHOP_SINGLE_PROCESS=1\n",
                       launcher::tells_task_count() ? "" : "at least ", launcher::task_count());
}

/// Collective.
bool any_rank(const boost::mpi::communicator& world, bool here) {
    // Boost.MPI's collectives take long to compile.
    int found = here ? 1 : 0;
    BOOST_MPI_CHECK_RESULT(MPI_Allreduce, (MPI_IN_PLACE, &found, 1, MPI_INT, MPI_MAX, world));
    return found != 0;
}

/// Collective. A script may have chosen a folder in which the same words mean other files, while a
/// launcher starts a rank in another folder only where its node lacks the right one.
bool is_common_command(const boost::mpi::communicator& world, bool scripted) {
    std::error_code unknown;
    const std::string folder = scripted ? std::filesystem::current_path(unknown).string() : "";
    const std::string own = folder + '\n' + declared_command().value_or("");
    return !any_rank(world, broadcast_bytes(world, own) != own);
}

int run_body(const boost::mpi::communicator& world,
             const std::function<int(const boost::mpi::communicator&)>& body) {
    try {
        return body(world);
    } catch (const OrderlyExit& exit) {
        return exit.status;
    } catch (const std::exception& error) {
        if (world.size() == 1) {
            fmt::print(stderr, "flexshop: {}\n", error.what());
            return exit_status_of(error);
        }
        // Where several ranks fail alike, the lowest ends the job before the others speak.
        std::this_thread::sleep_for(std::chrono::milliseconds(300) * std::min(world.rank(), 10));
        fmt::print(stderr, "flexshop: rank {}: {}\n", world.rank(), error.what());
        std::fflush(nullptr);
        world.abort(exit_status_of(error));
        return exit_status_of(error);
    }
}

} // namespace

int run_job(const std::function<int(const boost::mpi::communicator&)>& body) {
    // Starting MPI changes the environment, so all questions about the launcher come first.
    const bool several_tasks = launcher::task_count() > 1;
    const bool task_of_srun = launcher::is_task_of_srun();
    const auto refuse_unconnected_copies = [message = unconnected_copies_message()] {
        fmt::print(stderr, "{}", message);
        return 2;
    };
    const bool command_in_doubt = declared_command() && !launcher::is_rank_of_mpirun();
    if (several_tasks && !launcher::has_process_manager()) {
        if (command_in_doubt && launcher::is_inside_task_of_srun()) {
            throw NoCommonJob("this job step cannot connect its tasks");
        }
        return refuse_unconnected_copies();
    }
    if (command_in_doubt && !launcher::claim_connection()) {
        throw NoCommonJob("an earlier program of this task has used its connection to the others");
    }
    {
        // Rank 0 writes files on a second thread, which makes no MPI calls.
        const boost::mpi::environment environment(boost::mpi::threading::funneled);
        const boost::mpi::communicator world;
        if (world.size() == 1 && several_tasks) {
            return refuse_unconnected_copies();
        }
        if (!command_in_doubt) {
            return run_body(world, body);
        }
        const bool scripted = any_rank(world, !task_of_srun);
        if (is_common_command(world, scripted)) {
            const int status = run_body(world, body);
            return scripted ? std::stoi(broadcast_bytes(world, std::to_string(status))) : status;
        }
    }
    // Boost.MPI would abort the job if this were thrown past its environment.
    throw NoCommonJob("the tasks were given different commands");
}

void on_rank_zero(const boost::mpi::communicator& world, const std::function<void()>& task) {
    int status = 0;
    if (world.rank() == 0) {
        try {
            task();
        } catch (const std::exception& error) {
            fmt::print(stderr, "flexshop: {}\n", error.what());
            status = exit_status_of(error);
        }
    }
    status = std::stoi(broadcast_bytes(world, std::to_string(status)));
    if (status != 0) {
        throw OrderlyExit(status);
    }
}

} // namespace flexshop

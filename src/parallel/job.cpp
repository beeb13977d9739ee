#include "flexshop/parallel/job.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/parallel/messages.hpp"

#include <boost/mpi/environment.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace flexshop {
namespace {

/// Thrown on every rank once rank 0 has printed why the job ends.
struct OrderlyExit : std::exception {
    explicit OrderlyExit(int exit_status) : status(exit_status) {}
    int status;
};

std::optional<int> environment_number(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? std::nullopt : std::optional(std::atoi(value));
}

/// How many tasks srun started, if it started this process itself. mpirun inside a Slurm job uses
/// srun only for its helpers, and the ranks inherit that step's variables.
std::optional<int> srun_task_count() {
    if (environment_number("OMPI_COMM_WORLD_SIZE")) {
        return std::nullopt;
    }
    return environment_number("SLURM_STEP_NUM_TASKS");
}

bool has_process_manager() {
    return environment_number("PMIX_RANK") || environment_number("PMI_RANK") ||
           environment_number("OMPI_COMM_WORLD_RANK");
}

int exit_status_of(const std::exception& error) {
    return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
}

int refuse_unconnected_copies(int copies) {
    if (launcher_rank() == 0) {
        fmt::print(stderr,
                   "flexshop: this launch would start {} unconnected copies; use "
                   "'srun --mpi=pmix', or the mpirun of the MPI that flexshop was built with\n",
                   copies);
    }
    return 2;
}

} // namespace

bool has_launcher() {
    return has_process_manager() || srun_task_count().value_or(1) > 1;
}

int launcher_rank() {
    for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
        if (const auto rank = environment_number(name)) {
            return *rank;
        }
    }
    return srun_task_count() ? environment_number("SLURM_PROCID").value_or(0) : 0;
}

int run_job(const std::function<int(const boost::mpi::communicator&)>& body) {
    const int launched = std::max({srun_task_count().value_or(1),
                                   environment_number("OMPI_COMM_WORLD_SIZE").value_or(1),
                                   environment_number("PMI_SIZE").value_or(1)});
    if (launched > 1 && !has_process_manager()) {
        return refuse_unconnected_copies(launched);
    }
    // Rank 0 writes files on a second thread, which makes no MPI calls.
    const boost::mpi::environment environment(boost::mpi::threading::funneled);
    const boost::mpi::communicator world;
    if (world.size() == 1 && launched > 1) {
        return refuse_unconnected_copies(launched);
    }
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

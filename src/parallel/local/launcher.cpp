#include "parallel/local/launcher.hpp"

#include "flexshop/parallel/local/launcher.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string_view>

namespace flexshop {
namespace launcher {
namespace {

bool is_ignored = false;

std::string_view variable(const char* name) {
    const char* value = is_ignored ? nullptr : std::getenv(name);
    return value == nullptr ? "" : value;
}

std::optional<int> number(const char* name) {
    const std::string_view value = variable(name);
    return value.empty() ? std::nullopt : std::optional(std::atoi(value.data()));
}

std::optional<int> managed_rank() {
    // PMI_ID is from Hydra's -pmi-port mode, and PALS_RANKID from HPE Cray's launchers.
    for (const char* name :
         {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PMI_ID", "PALS_RANKID"}) {
        if (const auto rank = number(name)) {
            return rank;
        }
    }
    return std::nullopt;
}

/// How many tasks srun started, if this process is or lies in one of them. An mpirun in a Slurm job
/// hands its ranks the variables of its helpers' step, or of the step in which it runs.
std::optional<int> srun_task_count() {
    if (number("OMPI_COMM_WORLD_SIZE") || number("MPI_LOCALNRANKS")) {
        return std::nullopt;
    }
    return number("SLURM_STEP_NUM_TASKS");
}

/// srun's task, if this process is or lies in one.
std::optional<int> srun_task_process() {
    return srun_task_count() ? number("SLURM_TASK_PID") : std::nullopt;
}

bool names_this_program(std::string_view path) {
    return std::filesystem::path(path).filename() == program_invocation_short_name;
}

} // namespace

void ignore() {
    is_ignored = true;
}

int task_count() {
    return std::max({srun_task_count().value_or(1), number("OMPI_COMM_WORLD_SIZE").value_or(1),
                     number("PMI_SIZE").value_or(1), number("MPI_LOCALNRANKS").value_or(1),
                     managed_rank().value_or(0) + 1});
}

bool tells_task_count() {
    return srun_task_count() || number("OMPI_COMM_WORLD_SIZE") || number("PMI_SIZE");
}

bool has_process_manager() {
    return managed_rank().has_value();
}

bool is_rank_of_mpirun() {
    return number("OMPI_COMM_WORLD_RANK") && number("OMPI_NUM_APP_CTX").value_or(1) == 1 &&
           names_this_program(variable("OMPI_COMMAND"));
}

bool is_task_of_srun() {
    // Bash hands its own process to its last command, and names that command in `_`.
    return srun_task_process() == ::getpid() && !names_this_program(variable("_"));
}

bool is_inside_task_of_srun() {
    return srun_task_process() && !is_task_of_srun();
}

bool is_inside_interactive_step() {
    if (!srun_task_count() || !number("SLURM_PTY_PORT") || is_task_of_srun()) {
        return false;
    }
    // A step that was started from that shell inherits the variable, but its tasks read a pipe.
    std::error_code unknown;
    const auto task = srun_task_process();
    return !task || !std::filesystem::is_fifo(fmt::format("/proc/{}/fd/0", *task), unknown);
}

bool claim_connection() {
    if (const auto socket = number("PMI_FD")) {
        pollfd connection{*socket, POLLIN, 0};
        return ::poll(&connection, 1, 0) <= 0 || (connection.revents & (POLLHUP | POLLNVAL)) == 0;
    }
    // Open MPI 5's mpirun connects a task any number of times.
    if (number("PRTE_LAUNCHED")) {
        return true;
    }
    // PMIx cannot be asked, so the first program leaves a mark. The launcher removes this folder.
    const std::string_view folder = variable("PMIX_SERVER_TMPDIR");
    if (folder.empty()) {
        return true;
    }
    const std::string mark = fmt::format("{}/flexshop.{}.{}.{}", folder, variable("PMIX_NAMESPACE"),
                                         variable("PMIX_RANK"), variable("SLURM_TASK_PID"));
    const int file = ::open(mark.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0) {
        return errno != EEXIST;
    }
    ::close(file);
    return true;
}

} // namespace launcher

bool has_launcher() {
    return launcher::has_process_manager() || launcher::srun_task_count().value_or(1) > 1;
}

int launcher_rank() {
    const auto task = launcher::srun_task_count() ? launcher::number("SLURM_PROCID") : std::nullopt;
    return launcher::managed_rank().value_or(task.value_or(0));
}

} // namespace flexshop

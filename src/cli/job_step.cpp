#include "cli/job_step.hpp"

#include "flexshop/parallel/local/launcher.hpp"
#include "parallel/local/command_job.hpp"
#include "parallel/local/launcher.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>

namespace flexshop::cli {
namespace {

bool is_later_rank_of_mpirun() {
    return launcher::is_rank_of_mpirun() && launcher_rank() != 0;
}

bool is_later_task_of_srun() {
    return launcher::is_task_of_srun() && launcher_rank() != 0;
}

} // namespace

void enter_job_step(const std::vector<std::string>& words) {
    const char* alone = std::getenv("FLEXSHOP_SINGLE_PROCESS");
    if ((alone != nullptr && *alone != '\0' && std::string_view(alone) != "0") ||
        launcher::is_inside_interactive_step()) {
        launcher::ignore();
    }
    declare_command(fmt::format("{}", fmt::join(words, "\n")));
}

int run_serial(const std::function<int()>& work) {
    if (is_later_rank_of_mpirun()) {
        // Rank 0 does the work, and mpirun reports its status.
        return 0;
    }
    // Nothing proves that srun's tasks have the same command, so each does its work.
    std::error_code unknown;
    if (is_later_task_of_srun() && std::filesystem::is_fifo("/dev/stdout", unknown) &&
        std::freopen("/dev/null", "w", stdout) == nullptr) {
        throw std::runtime_error("cannot open /dev/null");
    }
    return work();
}

int run_parallel(const std::function<int()>& work) {
    try {
        return work();
    } catch (const NoCommonJob& reason) {
        fmt::print(stderr,
                   "flexshop: warning: {}, so this process works alone; "
                   "FLEXSHOP_SINGLE_PROCESS=1 asks for that\n",
                   reason.what());
    }
    launcher::ignore();
    return work();
}

bool is_one_of_several_ranks() {
    return (launcher::is_rank_of_mpirun() || launcher::is_task_of_srun()) &&
           launcher::task_count() > 1;
}

int refuse_input(const std::string& message) {
    // A launcher may end all tasks when one fails, perhaps before rank 0 has said why.
    if (is_later_rank_of_mpirun()) {
        return 0;
    }
    if (is_later_task_of_srun()) {
        std::this_thread::sleep_for(std::chrono::seconds(3));
    }
    fmt::print(stderr, "flexshop: {}\n", message);
    return 2;
}

} // namespace flexshop::cli

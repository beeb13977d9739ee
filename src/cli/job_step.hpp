#pragma once

#include <functional>
#include <string>
#include <vector>

/// How a command behaves under a launcher, which may have started it on every task, or only a
/// script that runs it as a plain program.
namespace flexshop::cli {

/// Comes before all else. `words` are the program's arguments.
void enter_job_step(const std::vector<std::string>& words);

/// Runs work that needs no other rank, and returns its status. Where the launcher has started this
/// same command on all tasks, its output appears once.
[[nodiscard]] int run_serial(const std::function<int()>& work);

/// Runs work that may call run_job, and returns its status. If the tasks turn out to have no job in
/// common, it runs again as a single process.
[[nodiscard]] int run_parallel(const std::function<int()>& work);

/// Whether the launcher itself has started this command on several tasks.
[[nodiscard]] bool is_one_of_several_ranks();

/// Prints a fault that every task with this command finds before MPI starts, and gives the status.
[[nodiscard]] int refuse_input(const std::string& message);

} // namespace flexshop::cli

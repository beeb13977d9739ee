#pragma once

#include "cli/command.hpp"
#include "cli/solve_output.hpp"

namespace flexshop::cli {

/// Complete, but without --target, which needs the problem's units.
[[nodiscard]] Settings settings_from(const Arguments& arguments);
/// `settings` with --target, and with the part of the time limit that the search may use. Throws
/// InputError if the algorithm is not defined for `problem`.
[[nodiscard]] Settings settings_for_problem(Settings settings, const Arguments& arguments,
                                            const Problem& problem);
/// The clock and the threads.
[[nodiscard]] RunOptions run_options_from(const Arguments& arguments);
/// Warns if every schedule has the same value.
void warn_of_idle_objective(const Problem& problem,
                            const std::function<void(const std::string&)>& warn);

/// What rank 0 reads and checks before the search starts.
struct SolveTask {
    /// Gives `options` the schedule to start from, and has it report to `output`.
    SolveTask(const Arguments& arguments, RunOptions& options);

    Settings settings;
    Problem problem;
    SolveOutput output;
};

} // namespace flexshop::cli

#include "cli/solve_task.hpp"

#include "cli/replanning.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/replan_file.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/report/gantt.hpp"

#include <algorithm>

namespace flexshop::cli {
namespace {

SolveOutput::Destinations checked_destinations(const Arguments& arguments) {
    SolveOutput::Destinations destinations{arguments.text("--output"), arguments.text("--gantt"),
                                           arguments.has("--quiet")};
    for (const auto& path : {destinations.result, destinations.gantt}) {
        if (path) {
            check_not_input(*path, *arguments.text("INSTANCE"));
        }
    }
    if (destinations.result) {
        check_result_path(*destinations.result);
    }
    if (destinations.gantt) {
        check_gantt_path(*destinations.gantt);
    }
    return destinations;
}

/// Also gives `options` the schedule to start from.
Problem problem_to_solve(const Arguments& arguments, RunOptions& options) {
    Problem problem = read_problem(*arguments.text("INSTANCE"), explained_read_options(arguments));
    options.initial = apply_freeze(arguments, problem);
    if (const auto path = arguments.text("--initial"); path && !options.initial) {
        options.initial = read_initial_schedule(*path, problem);
    }
    warn_of_idle_objective(problem, print_warning);
    return problem;
}

/// Gathering, verifying and writing a very large schedule takes a noticeable time after the search,
/// so the search ends that much before the limit.
Settings with_time_to_conclude(Settings settings, const Instance& instance) {
    constexpr int operations_concluded_at_once = 100'000;
    constexpr double seconds_for_an_operation = 0.8e-6;
    constexpr double most_share = 0.2;
    if (auto& seconds = settings.limits.seconds) {
        const int further = std::max(0, instance.operation_count() - operations_concluded_at_once);
        *seconds -= std::min(further * seconds_for_an_operation, *seconds * most_share);
    }
    return settings;
}

} // namespace

Settings settings_from(const Arguments& arguments) {
    Settings settings;
    settings.algorithm = arguments.text("--algorithm").value_or(settings.algorithm);
    return complete(apply_search_arguments(arguments, settings));
}

Settings settings_for_problem(Settings settings, const Arguments& arguments,
                              const Problem& problem) {
    require_applicable(problem.instance, settings);
    if (const auto target = arguments.real("--target")) {
        settings.limits.target = target_value(*target, problem);
        settings = complete(settings);
    }
    return with_time_to_conclude(settings, problem.instance);
}

RunOptions run_options_from(const Arguments& arguments) {
    RunOptions options;
    options.start = arguments.start();
    options.threads = static_cast<int>(arguments.integer("--threads", 1, most_threads).value_or(1));
    return options;
}

void warn_of_idle_objective(const Problem& problem,
                            const std::function<void(const std::string&)>& warn) {
    if (problem.instance.objective() == Objective::tardiness &&
        jobs_with_due_dates(problem.instance) == 0) {
        warn("no job has a due date, so every schedule has a tardiness of 0");
    }
}

SolveTask::SolveTask(const Arguments& arguments, RunOptions& options)
    : settings(settings_from(arguments)), problem(problem_to_solve(arguments, options)),
      output(problem, checked_destinations(arguments), settings.limits.seconds) {
    settings = settings_for_problem(settings, arguments, problem);
    options.on_progress = [this](const Progress& progress) { output.update(progress); };
}

} // namespace flexshop::cli

#include "cli/commands.hpp"
#include "cli/job_step.hpp"
#include "cli/replanning.hpp"
#include "cli/solve_output.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/replan_file.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/parallel/job.hpp"
#include "flexshop/parallel/wire.hpp"
#include "flexshop/report/gantt.hpp"
#include "parallel/islands.hpp"
#include "parallel/watched_job.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::cli {
namespace {

constexpr const char* solve_examples = R"(
Examples:
  flexshop solve shop.fjs --output result.json --gantt chart.html
  flexshop solve shop.fjs --threads 8
  mpirun -n 8 flexshop solve shop.fjs --time-limit 60 --initial result.json --output result.json
  flexshop solve shop.json --objective tardiness --output plan.json
  flexshop solve shop.json --initial plan.json --freeze-before "2026-03-03 10:00" --output new.json
  flexshop solve shop.fjs --algorithm glnsa --refiner tabu --set tabu.patience=200)";

std::string describe_parameters(const ParameterSpecs& specs) {
    std::string text;
    for (const ParameterSpec& spec : specs) {
        text += fmt::format("    {:<30}{}\n", fmt::format("{}={}", spec.name, spec.default_value),
                            spec.help);
    }
    return text;
}

std::string describe_methods() {
    std::string text = "Algorithms, with the parameters for --set and their defaults:\n";
    for (const AlgorithmInfo& algorithm : all_algorithms()) {
        text += fmt::format("  {}: {} (refiner {})\n{}", algorithm.name, algorithm.summary,
                            algorithm.default_refiner, describe_parameters(algorithm.parameters));
        for (const auto& [name, value] : algorithm.refiner_defaults) {
            text += fmt::format("    {:<30}this algorithm's default for that refiner\n",
                                fmt::format("{}={}", name, value));
        }
    }
    text += "\nRefiners:\n";
    for (const RefinerInfo& refiner : all_refiners()) {
        text += fmt::format("  {}: {}\n{}", refiner.name, refiner.summary,
                            describe_parameters(refiner.parameters));
    }
    return text;
}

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
    if (problem.instance.objective() == Objective::tardiness &&
        jobs_with_due_dates(problem.instance) == 0) {
        print_warning("no job has a due date, so every schedule has a tardiness of 0");
    }
    return problem;
}

Settings settings_from(const Arguments& arguments) {
    Settings settings;
    settings.algorithm = arguments.text("--algorithm").value_or(settings.algorithm);
    return complete(apply_search_arguments(arguments, settings));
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

/// What rank 0 reads and checks before the search starts.
struct SolveTask {
    SolveTask(const Arguments& arguments, RunOptions& options)
        : settings(settings_from(arguments)), problem(problem_to_solve(arguments, options)),
          output(problem, checked_destinations(arguments), settings.limits.seconds) {
        require_applicable(problem.instance, settings);
        if (const auto target = arguments.real("--target")) {
            settings.limits.target = target_value(*target, problem);
            settings = complete(settings);
        }
        settings = with_time_to_conclude(settings, problem.instance);
        options.on_progress = [this](const Progress& progress) { output.update(progress); };
    }

    Settings settings;
    Problem problem;
    SolveOutput output;
};

int solve_on_ranks(Exchange& exchange, const Arguments& arguments, RunOptions& options) {
    std::optional<SolveTask> task;
    exchange.on_rank_zero([&] {
        task.emplace(arguments, options);
        task->output.announce(task->settings, exchange.size(), "rank");
    });
    const Settings settings =
        wire::unpack_settings(exchange.broadcast(task ? wire::pack(task->settings) : ""));
    if (!task) {
        const Instance instance = wire::unpack_instance(exchange.broadcast({}));
        static_cast<void>(solve(exchange, instance, settings, options));
        return 0;
    }
    static_cast<void>(exchange.broadcast(wire::pack(task->problem.instance)));
    Result result = solve(exchange, task->problem.instance, settings, options).value();
    const int status = result.silent_ranks.empty() ? 0 : 1;
    return conclude_on_rank_zero(exchange, [&] {
        task->output.conclude(std::move(result));
        return status;
    });
}

/// Starting MPI would cost a third of a second.
int solve_in_this_process(const Arguments& arguments, RunOptions& options) {
    SolveTask task(arguments, options);
    catch_stop_signals();
    task.output.announce(task.settings, options.threads, options.threads > 1 ? "thread" : "rank");
    task.output.conclude(solve(task.problem.instance, task.settings, options));
    return 0;
}

int run_solve(const Arguments& arguments) {
    RunOptions options;
    options.start = arguments.start();
    options.interrupted = stop_requested;
    options.threads = static_cast<int>(arguments.integer("--threads", 1, most_threads).value_or(1));
    if (options.threads > 1 && is_one_of_several_ranks()) {
        throw InputError("--threads runs all islands in one process, so each rank would repeat the "
                         "whole search; leave it out, or start one task");
    }
    if (options.threads > 1 || !has_launcher()) {
        return solve_in_this_process(arguments, options);
    }
    catch_stop_signals();
    return run_watched_job(
        [&](Exchange& exchange) { return solve_on_ranks(exchange, arguments, options); });
}

} // namespace

Command solve_command() {
    std::vector<Argument> arguments{
        {"INSTANCE", "FILE", "The shop; - reads standard input", Argument::Kind::value, true},
        {"-a,--algorithm", "NAME", "One of those below (default memetic)"},
        {"--initial", "RESULT", "Start from an earlier result, and return none worse"},
        {"--freeze-before", "TIME",
         "Replan --initial: what began before this time or date stays, and nothing else starts "
         "earlier"},
        {"-o,--output", "FILE", "Keep the best schedule here, as .json, .csv or .xlsx"},
        {"--gantt", "FILE", "Draw the schedule, as .svg or .html"},
        {"--threads", "N", "Islands in this one process, without MPI (default 1)"},
        {"-q,--quiet", "", "Show no progress", Argument::Kind::flag},
    };
    for (const auto& more : {search_arguments(), input_arguments()}) {
        arguments.insert(arguments.end(), more.begin(), more.end());
    }
    return {"solve",   "Find a short schedule",
            arguments, describe_methods() + solve_examples,
            run_solve, true};
}

} // namespace flexshop::cli

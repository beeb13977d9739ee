#include "cli/commands.hpp"
#include "cli/job_step.hpp"
#include "cli/on_ranks.hpp"
#include "cli/solve_task.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/parallel/local/launcher.hpp"

#include <fmt/format.h>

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

/// Starting MPI would cost a third of a second.
int solve_in_this_process(const Arguments& arguments, RunOptions& options) {
    SolveTask task(arguments, options);
    catch_stop_signals();
    task.output.announce(task.settings, options.threads, options.threads > 1 ? "thread" : "rank");
    task.output.conclude(solve(task.problem.instance, task.settings, options));
    return 0;
}

int run_solve(const Arguments& arguments) {
    RunOptions options = run_options_from(arguments);
    options.interrupted = stop_requested;
    if (options.threads > 1 && is_one_of_several_ranks()) {
        throw InputError("--threads runs all islands in one process, so each rank would repeat the "
                         "whole search; leave it out, or start one task");
    }
    if (options.threads > 1 || !has_launcher()) {
        return solve_in_this_process(arguments, options);
    }
    catch_stop_signals();
    return solve_on_ranks(arguments, options);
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

#include "cli/commands.hpp"
#include "cli/experiment_output.hpp"
#include "cli/job_step.hpp"
#include "cli/on_ranks.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/parallel/local/launcher.hpp"

#include <fmt/format.h>

#include <csignal>
#include <sstream>

namespace flexshop::cli {
namespace {

constexpr const char* experiment_examples =
    R"(Flags take precedence over the plan. Finished runs are kept at once, and the same command does only
those that are missing. After SIGUSR1, SIGINT or SIGTERM the exit status is 75.

Examples:
  mpirun flexshop experiment --instances instances/brandimarte --algorithms glnsa,memetic \
      --time-limit 10 --out study
  flexshop experiment plans/glnsa.toml --dry-run
  mpirun -n 16 flexshop experiment --instances shop.fjs --ranks-per-run 4 --runs 8 --out islands)";

std::vector<std::string> algorithms_asked_for(const Arguments& arguments) {
    std::vector<std::string> names;
    for (const std::string& list : arguments.list("--algorithms")) {
        std::istringstream stream(list + ",");
        for (std::string name; std::getline(stream >> std::ws, name, ',');) {
            names.push_back(name);
        }
    }
    return names;
}

void apply_flags_to_variants(const Arguments& arguments, std::vector<Variant>& variants) {
    // By settings after the flags: the first variant to have them, and what it had before.
    std::map<SettingTexts, std::pair<std::string, SettingTexts>> first_with;
    for (Variant& variant : variants) {
        const SettingTexts planned = setting_texts(variant);
        variant.settings = apply_search_arguments(arguments, variant.settings);
        if (const auto target = arguments.text("--target")) {
            apply_setting(variant, "target", *target);
        }
        variant.ranks_per_run = static_cast<int>(
            arguments.integer("--ranks-per-run", 1, INT32_MAX).value_or(variant.ranks_per_run));
        const auto& first =
            first_with.try_emplace(setting_texts(variant), variant.name, planned).first->second;
        if (first.second != planned) {
            throw InputError(fmt::format("the flags override all that differs between '{}' and "
                                         "'{}'; change the plan instead",
                                         first.first, variant.name));
        }
    }
}

Plan plan_from(const Arguments& arguments) {
    const auto path = arguments.text("PLAN");
    Plan plan = parse_plan(path ? read_file(*path) : "", path.value_or(""),
                           algorithms_asked_for(arguments));
    if (arguments.has("--instances")) {
        plan.instances = arguments.list("--instances");
    }
    if (plan.instances.empty()) {
        throw InputError("no instances: give --instances PATH..., or a plan that lists some");
    }
    plan.title = arguments.text("--title").value_or(plan.title);
    plan.runs =
        static_cast<int>(arguments.integer("--runs", 1, limits::max_runs).value_or(plan.runs));
    plan.seed = arguments.seed().value_or(plan.seed);
    plan.read_options = read_options(arguments, plan.read_options);
    apply_flags_to_variants(arguments, plan.variants);
    return plan;
}

void describe_work(const Experiment& experiment) {
    const Plan& plan = experiment.plan();
    const std::int64_t missing = experiment.backlog().unfinished();
    fmt::print("{} instance(s) x {} algorithm(s) x {} run(s) = {} runs: {} done, {} to do\n",
               experiment.instance_count(), plan.variants.size(), plan.runs,
               experiment.total_runs(), experiment.total_runs() - missing, missing);
    double core_seconds = 0;
    std::int64_t unlimited = 0;
    for (int index = 0; index < std::ssize(plan.variants); ++index) {
        const Variant& variant = plan.variants[index];
        std::int64_t runs = 0;
        for (int instance = 0; instance < experiment.instance_count(); ++instance) {
            runs += experiment.unfinished_runs(instance, index);
        }
        const auto seconds = variant.settings.limits.seconds;
        core_seconds += seconds.value_or(0) * static_cast<double>(runs) * variant.ranks_per_run;
        unlimited += seconds ? 0 : runs;
        fmt::print("  {}: {} to do, each on {} rank(s){}\n    {}\n", variant.name, runs,
                   variant.ranks_per_run,
                   variant.target_best_known ? ", stopping at a proven optimum" : "",
                   solve_flags(setting_texts(variant)));
    }
    if (missing > unlimited) {
        fmt::print("{} runs have a time limit, and take at most {} of core time.\n",
                   missing - unlimited, format_duration(core_seconds));
    }
    if (unlimited > 0) {
        fmt::print("{} runs have no time limit. ", unlimited);
        const auto estimate = experiment.backlog().seconds_left(1);
        fmt::print("{}\n", estimate ? "Judging by those done, all that are left take about " +
                                          format_duration(*estimate) + " one after the other."
                                    : "Do --runs 1 first for an estimate.");
    }
}

int run_experiment_command(const Arguments& arguments) {
    const std::string folder = arguments.text("--out").value_or("");
    if (arguments.has("--dry-run")) {
        return run_serial([&] {
            describe_work(Experiment(plan_from(arguments), folder, Experiment::Access::inspect,
                                     print_experiment_warning));
            return 0;
        });
    }
    catch_stop_signals();
    // A limit on file sizes is then reported like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    const auto make_plan = [&] {
        if (folder.empty()) {
            throw InputError("--out DIR is required: the folder for the results");
        }
        return plan_from(arguments);
    };
    if (!has_launcher()) {
        ExperimentOutput output(arguments, 1);
        return output.conclude(run_experiment(make_plan(), folder, output.options()), folder);
    }
    return experiment_on_ranks(arguments, make_plan, folder);
}

} // namespace

Command experiment_command() {
    std::vector<Argument> arguments{
        {"PLAN", "FILE", "A TOML plan; optional"},
        {"--instances", "PATH", "Instance files, or folders of them", Argument::Kind::list},
        {"--algorithms", "A,B", "Algorithms, or variants of the plan (default memetic)",
         Argument::Kind::repeated},
        {"--runs", "N", "Runs of each algorithm on each instance (default 30)"},
        {"--ranks-per-run", "N", "Make each run an island search on N ranks (default 1)"},
        {"--out", "DIR", "The folder for the results; an existing one is resumed"},
        {"--title", "TEXT", "The heading of the reports"},
        {"--dry-run", "", "Check everything and say how much work there is", Argument::Kind::flag},
        {"-q,--quiet", "", "Show no progress", Argument::Kind::flag},
    };
    for (const auto& more : {search_arguments(), input_arguments()}) {
        arguments.insert(arguments.end(), more.begin(), more.end());
    }
    for (Argument& argument : arguments) {
        if (argument.name == "--target") {
            argument.help = "Stop a run at this value; best-known stops at a proven optimum";
        } else if (argument.name == "--seed") {
            argument.help = "The seed from which each run's is derived (default 1)";
        }
    }
    return {"experiment",
            "Run instances x algorithms x runs, and tabulate the results",
            arguments,
            experiment_examples,
            run_experiment_command,
            true};
}

} // namespace flexshop::cli

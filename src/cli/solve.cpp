#include "cli/command.hpp"
#include "cli/job_step.hpp"
#include "cli/on_ranks.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/parallel/local/launcher.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <csignal>
#include <limits>
#include <memory>
#include <utility>

namespace flexshop::cli {
namespace {

constexpr const char* solve_examples = R"(
Examples:
  flexshop solve shop.fjs --output result.json --gantt chart.html
  flexshop solve shop.fjs --threads 8
  flexshop solve shop.fjs --output result.json --proof shop.proof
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

/// `host` is what runs an island, such as "rank".
void announce(const app::Search& search, int islands, std::string_view host) {
    const auto& [name, instance, labels] = *search.problem;
    const Settings& settings = search.settings;
    fmt::print(stderr, "{}: {} jobs, {} machines, {} operations; {} with {} on {}\n", name,
               instance.job_count(), labels.declared_machines, instance.operation_count(),
               settings.algorithm, fmt::join(settings.refiners, ","), io::count_of(islands, host));
    if (const Freeze& freeze = instance.constraints().freeze; freeze.before > 0) {
        fmt::print(stderr, "{} of them began before {}, and stay\n",
                   std::ranges::count_if(freeze.placements,
                                         [](const auto& kept) { return kept.has_value(); }),
                   format_moment(freeze.before, labels));
    }
    if (settings.migration.deterministic && settings.limits.seconds) {
        print_warning(
            "a run that the time limit ends cannot be repeated exactly; use --generations");
    }
}

void print_late_jobs(std::FILE* stream, const Problem& problem, const Schedule& schedule) {
    constexpr std::size_t most_listed = 50;
    const int dated = jobs_with_due_dates(problem.instance);
    if (dated == 0) {
        return;
    }
    const Labels& labels = problem.labels;
    const std::vector<LateJob> late = late_jobs(problem.instance, schedule);
    fmt::print(stream, "late jobs    {} of {} with a due date\n", late.size(), dated);
    for (const LateJob& job : std::span(late).first(std::min(late.size(), most_listed))) {
        fmt::print(stream, "             {}: {}{}{} late, due {}, ends {}\n",
                   job_label(problem, job.job), format_time(job.end - job.due, labels.decimals),
                   labels.time_unit.empty() ? "" : " ", labels.time_unit,
                   format_moment(job.due, labels), format_moment(job.end, labels));
    }
    if (late.size() > most_listed) {
        fmt::print(stream, "             and {} more, which a JSON result lists\n",
                   late.size() - most_listed);
    }
}

void print_summary(const app::Search& search, const app::Destinations& files,
                   const Result& result) {
    const auto gap_to = [&](Time reference) {
        return gap_percent(static_cast<double>(result.value()), static_cast<double>(reference));
    };
    const auto takes_stdout = [](const auto& path) { return path && is_standard_output(*path); };
    std::FILE* stream = takes_stdout(files.result) || takes_stdout(files.gantt) ? stderr : stdout;
    const Problem& problem = *search.problem;
    fmt::print(stream, "{:<13}{}\n", to_string(result.objective),
               format_value(result.value(), problem));
    fmt::print(stream, "lower bound  {}\n", format_value(result.lower_bound, problem));
    fmt::print(stream, "bound by     {}\n", to_string(result.bound_by));
    if (search.proof && result.certified_bound) {
        fmt::print(stream, "certificate  {} proves a lower bound of {}\n", *search.proof,
                   format_value(*result.certified_bound, problem));
    }
    if (result.lower_bound > 0 || result.optimal()) {
        fmt::print(stream, "gap          {:.2f}% to the lower bound\n", gap_to(result.lower_bound));
    }
    if (result.objective != Objective::makespan) {
        fmt::print(stream, "makespan     {}\n",
                   format_time(result.makespan, problem.labels.decimals));
    }
    if (problem.labels.start) {
        fmt::print(stream, "ends         {}\n", format_moment(result.makespan, problem.labels));
    }
    if (const auto known = find_known(search.saver->fingerprint())) {
        fmt::print(stream, "best known   {} for {}, gap {:.2f}%\n", known->upper, known->name,
                   gap_to(known->upper));
    }
    fmt::print(stream, "status       {}\n", result.optimal() ? "optimal" : "feasible");
    fmt::print(stream, "stopped by   {} after {:.2f} s; best found at {:.2f} s\n",
               to_string(result.stopped_by), result.seconds, result.seconds_to_best());
    print_late_jobs(stream, problem, result.schedule);
    fmt::print(stream, "{}", due_date_advice(problem));
    std::fflush(stream);
}

int run_solve(app::SolveRequest request, bool quiet) {
    const int threads = app::thread_count(request);
    if (threads > 1 && is_one_of_several_ranks()) {
        throw InputError("--threads runs all islands in one process, so each rank would repeat the "
                         "whole search; leave it out, or start one task");
    }
    if (!quiet) {
        request.shop.explain = [](const auto& table) {
            fmt::print(stderr, "{}\n", table.summary());
        };
    }
    std::optional<app::Search> search;
    std::pair<Time, Time> shown{std::numeric_limits<Time>::max(), 0};
    double next_line_seconds = 0;
    const auto on_progress = [&](const Progress& progress) {
        constexpr double seconds_between_lines = 0.25;
        const std::pair now(progress.makespan, progress.lower_bound);
        if (!quiet && now != shown && progress.seconds >= next_line_seconds) {
            shown = now;
            next_line_seconds = progress.seconds + seconds_between_lines;
            const Problem& problem = *search->problem;
            fmt::print(stderr, "{:8.2f} s  {} {}  lower bound {}\n", progress.seconds,
                       to_string(problem.instance.objective()),
                       format_value(progress.makespan, problem),
                       format_value(progress.lower_bound, problem));
        }
        search->saver->update(progress, print_warning);
    };
    const auto prepare = [&](int islands) -> const app::Search& {
        search.emplace(request, print_warning).options.interrupted = stop_requested;
        search->options.on_progress = on_progress;
        catch_stop_signals();
        if (!quiet) {
            announce(*search, islands, threads > 1 ? "thread" : "rank");
        }
        return *search;
    };
    const auto conclude = [&](Result found) {
        const Result result = search->conclude(std::move(found)).result;
        search->saver->finish(result,
                              [&] { print_summary(*search, request.destinations, result); });
        search->warn_of_uncertified_bound(result, print_warning);
    };
    RunOptions of_other_ranks{.start = request.start, .interrupted = stop_requested};
    if (request.proof) {
        // They only need to know of it.
        of_other_ranks.begin_proof = [] { return std::unique_ptr<ProofWriter>(); };
        // A limit on file sizes is then reported like a full disk.
        std::signal(SIGXFSZ, SIG_IGN);
    }
    if (threads == 1 && has_launcher()) {
        catch_stop_signals();
        return solve_on_ranks(of_other_ranks, {prepare, conclude});
    }
    // Starting MPI would cost a third of a second.
    prepare(threads);
    conclude(solve(search->problem->instance, search->settings, search->options));
    return 0;
}

} // namespace

Command solve_command() {
    const auto request = std::make_shared<app::SolveRequest>();
    const auto quiet = std::make_shared<bool>();
    app::EarlierPlan& earlier = request->earlier;
    app::Destinations& files = request->destinations;
    const Arguments own{
        {"INSTANCE", "FILE", "The shop; - reads standard input", &request->shop.file.path},
        {"-a,--algorithm", "NAME", "One of those below (default memetic)", &request->algorithm},
        {"--initial", "RESULT", "Start from an earlier result, and return none worse",
         &earlier.initial},
        {"--freeze-before", "TIME",
         "Replan --initial: what began before this time or date stays, and nothing else starts "
         "earlier",
         &earlier.freeze_before},
        {"-o,--output", "FILE", "Keep the best schedule here, as .json, .csv or .xlsx",
         &files.result},
        {"--gantt", "FILE", "Draw the schedule, as .svg or .html", &files.gantt},
        {"--proof", "FILE", "Write a certificate of the lower bound, for verify (plain shops only)",
         &request->proof},
        {"--threads", "N", "Islands in this one process, without MPI (default 1)",
         &request->threads},
        {"-q,--quiet", "", "Show no progress", quiet.get()}};
    const Arguments search =
        search_arguments(*request, "Stop at this value of the objective, or a lower one",
                         "Seed of the random numbers (default 1)");
    return {"solve",
            "Find a short schedule",
            {own, search, input_arguments(request->shop.reading)},
            describe_methods() + solve_examples,
            [=] { return run_solve(*request, *quiet); },
            true};
}

} // namespace flexshop::cli

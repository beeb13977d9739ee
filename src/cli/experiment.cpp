#include "cli/command.hpp"
#include "cli/job_step.hpp"
#include "cli/on_ranks.hpp"
#include "flexshop/parallel/local/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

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

/// Such as "45 s" or "2 h 05 min".
std::string format_duration(double seconds) {
    if (seconds < 99.5) {
        return fmt::format("{:.0f} s", seconds);
    }
    const auto minutes = static_cast<std::int64_t>(std::min(seconds, 1e15) + 30) / 60;
    return minutes < 100 ? fmt::format("{} min", minutes)
                         : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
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

bool errors_reach_a_terminal() {
    bool terminal = ::isatty(STDERR_FILENO) != 0;
    if (std::getenv("OMPI_COMM_WORLD_RANK") != nullptr) {
        // mpirun passes our output on through a pipe, so what counts is where its own goes.
        std::error_code unknown;
        const std::string destination =
            std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", ::getppid()), unknown);
        terminal = destination.starts_with("/dev/pts/") || destination.starts_with("/dev/tty");
    }
    const char* kind = std::getenv("TERM");
    return terminal && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// Shows runs done and time left on standard error: as a bar on a terminal, and else in lines.
class RunCounter {
public:
    /// Cheap unless it is time to print.
    void update(const Experiment& experiment, int ranks) {
        const bool is_first = !start_;
        start_ = start_.value_or(Clock::now());
        total_ = experiment.total_runs();
        done_ = total_ - experiment.backlog().unfinished();
        const double silence = seconds_since(*start_) - shown_at_;
        // A log gets a line for each twentieth of the work, and one a minute while runs finish.
        const bool line_is_due =
            (silence >= 1 && (done_ - shown_) * 20 >= total_) || (silence >= 60 && done_ > shown_);
        if (is_first || (has_bar_ ? silence >= 0.25 : line_is_due)) {
            show(experiment.backlog().seconds_left(ranks));
        }
    }

    void finish() {
        if (start_ && (has_bar_ || done_ != shown_)) {
            show(std::nullopt);
            fmt::print(stderr, "{}", has_bar_ ? "\n" : "");
        }
    }

private:
    void show(std::optional<double> seconds_left) {
        constexpr std::int64_t bar_width = 20;
        shown_at_ = seconds_since(start_.value());
        shown_ = done_;
        std::string text =
            fmt::format("{}/{} runs done, {} spent", done_, total_, format_duration(shown_at_));
        if (seconds_left && done_ < total_) {
            text += fmt::format(", about {} left", format_duration(*seconds_left));
        }
        if (has_bar_) {
            fmt::print(stderr, "\r[{:<{}}] {}\x1b[K", std::string(bar_width * done_ / total_, '#'),
                       bar_width, text);
        } else {
            fmt::print(stderr, "{}\n", text);
        }
    }

    bool has_bar_ = errors_reach_a_terminal();
    /// Of the first update.
    std::optional<Clock::time_point> start_;
    double shown_at_ = 0;
    std::int64_t total_ = 0;
    std::int64_t done_ = 0;
    std::int64_t shown_ = 0;
};

int run_experiment_command(const app::ExperimentRequest& request, bool quiet) {
    // EX_TEMPFAIL of sysexits.h: try again later.
    constexpr int status_resumable = 75;
    const std::string folder = request.folder.value_or("");
    if (request.dry_run) {
        return run_serial([&] {
            describe_work(Experiment(app::requested_plan(request), folder,
                                     Experiment::Access::inspect, print_experiment_warning));
            return 0;
        });
    }
    catch_stop_signals();
    // A limit on file sizes is then reported like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    RunCounter counter;
    const auto options_for = [&](int ranks) {
        ExperimentOptions options{print_experiment_warning, stop_requested};
        if (!quiet) {
            options.on_progress = [&, ranks](const auto& state) { counter.update(state, ranks); };
        }
        return options;
    };
    const auto conclude = [&](const ExperimentOutcome& outcome) {
        counter.finish();
        if (outcome.missing_runs == 0) {
            present_study(folder, outcome.study);
            return 0;
        }
        // The pages and their charts can take longer than a job that is being stopped has left.
        fmt::print(stderr, "Stopped {} with {} of {} runs to do; the same command resumes.\n",
                   outcome.interrupted ? "by a signal" : "for lack of ranks", outcome.missing_runs,
                   outcome.runs);
        return status_resumable;
    };
    return has_launcher()
               ? experiment_on_ranks(request, {options_for, conclude})
               : conclude(run_experiment(app::requested_plan(request), folder, options_for(1)));
}

} // namespace

Command experiment_command() {
    const auto request = std::make_shared<app::ExperimentRequest>();
    const auto quiet = std::make_shared<bool>();
    const Field instances(&request->instances, Field::Kind::list);
    const Arguments own{
        {"PLAN", "FILE", "A TOML plan; optional", &request->plan},
        {"--instances", "PATH", "Instance files, or folders of them", instances},
        {"--algorithms", "A,B", "Algorithms, or variants of the plan (default memetic)",
         &request->algorithms},
        {"--runs", "N", "Runs of each algorithm on each instance (default 30)", &request->runs},
        {"--ranks-per-run", "N", "Make each run an island search on N ranks (default 1)",
         &request->ranks_per_run},
        {"--out", "DIR", "The folder for the results; an existing one is resumed",
         &request->folder},
        {"--title", "TEXT", "The heading of the reports", &request->title},
        {"--dry-run", "", "Check everything and say how much work there is", &request->dry_run},
        {"-q,--quiet", "", "Show no progress", quiet.get()}};
    const Arguments search =
        search_arguments(*request, "Stop a run at this value; best-known stops at a proven optimum",
                         "The seed from which each run's is derived (default 1)");
    return {"experiment",
            "Run instances x algorithms x runs, and tabulate the results",
            {own, search, input_arguments(request->reading)},
            experiment_examples,
            [=] { return run_experiment_command(*request, *quiet); },
            true};
}

} // namespace flexshop::cli

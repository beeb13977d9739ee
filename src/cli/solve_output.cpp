#include "cli/solve_output.hpp"

#include "cli/shop_text.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/verify.hpp"
#include "flexshop/report/gantt.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <unistd.h>
#include <utility>

namespace flexshop::cli {
namespace {

double thread_processor_seconds() {
    timespec used{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) + static_cast<double>(used.tv_nsec) / 1e9;
}

} // namespace

bool SolveOutput::Throttle::passes(const Progress& progress) {
    if (progress.makespan >= makespan || progress.seconds < next_seconds) {
        return false;
    }
    makespan = progress.makespan;
    next_seconds = progress.seconds + interval;
    return true;
}

SolveOutput::SolveOutput(const Problem& problem, Destinations destinations,
                         std::optional<double> time_limit)
    : problem_(problem), destinations_(std::move(destinations)), time_limit_(time_limit) {
    if (destinations_.result) {
        writer_.emplace(*destinations_.result, problem);
    }
}

void SolveOutput::announce(const Settings& settings, int islands, std::string_view host) const {
    if (destinations_.quiet) {
        return;
    }
    const Instance& instance = problem_.instance;
    fmt::print(stderr, "{}: {} jobs, {} machines, {} operations; {} with {} on {} {}{}\n",
               problem_.name, instance.job_count(), problem_.labels.declared_machines,
               instance.operation_count(), settings.algorithm, fmt::join(settings.refiners, ","),
               islands, host, islands == 1 ? "" : "s");
    if (const Freeze& freeze = instance.constraints().freeze; freeze.before > 0) {
        fmt::print(stderr, "{} of them began before {}, and stay\n",
                   std::ranges::count_if(freeze.placements,
                                         [](const auto& kept) { return kept.has_value(); }),
                   format_moment(freeze.before, problem_.labels));
    }
    if (settings.migration.deterministic && settings.limits.seconds) {
        fmt::print(stderr, "warning: a run that the time limit ends cannot be repeated exactly; "
                           "use --generations\n");
    }
}

void SolveOutput::update(const Progress& progress) {
    if (!destinations_.quiet && shown_.passes(progress)) {
        fmt::print(stderr, "{:8.2f} s  {} {}  lower bound {}\n", progress.seconds,
                   to_string(problem_.instance.objective()), value(progress.makespan),
                   value(progress.lower_bound));
    }
    if (checkpoint_.valid() &&
        checkpoint_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        await_checkpoint();
    }
    if (writer_ && !checkpoint_.valid() && pace_.is_due(progress.seconds, progress.makespan)) {
        start_checkpoint(*writer_, progress);
    }
}

void SolveOutput::start_checkpoint(const ResultWriter& writer, const Progress& progress) {
    pace_.start(progress.seconds, progress.makespan);
    const double before = thread_processor_seconds();
    Result snapshot = progress.snapshot();
    snapshot.settings.limits.seconds = time_limit_;
    const double snapshot_cost = thread_processor_seconds() - before;
    checkpoint_ =
        std::async(std::launch::async, [writer, snapshot_cost, result = std::move(snapshot)] {
            writer.write_checkpoint(result);
            return snapshot_cost + thread_processor_seconds();
        });
}

void SolveOutput::await_checkpoint() {
    try {
        pace_.finish(checkpoint_.get());
    } catch (const std::runtime_error& error) {
        pace_.fail();
        if (!std::exchange(warned_, true)) {
            fmt::print(stderr, "warning: {}\n", error.what());
        }
    }
}

void SolveOutput::conclude(Result result) {
    // The search knows neither names nor how far the shifts are listed.
    if (const auto violation =
            problem_.instance.is_plain() ? std::nullopt : find_violation(problem_, result)) {
        throw std::logic_error("the schedule that was found is not valid: " + *violation);
    }
    result.settings.limits.seconds = time_limit_;
    try {
        if (writer_) {
            writer_->end_checkpoints();
            writer_->write(result);
        }
    } catch (const std::runtime_error& error) {
        print_summary(result);
        const auto rescue =
            std::filesystem::temp_directory_path() / fmt::format("flexshop-{}.json", getpid());
        try {
            write_result(rescue, problem_, result);
        } catch (const std::runtime_error&) {
            throw std::runtime_error(error.what());
        }
        throw std::runtime_error(
            fmt::format("{}; the result is in {} instead", error.what(), rescue.string()));
    }
    print_summary(result);
    if (destinations_.gantt) {
        write_gantt(*destinations_.gantt, problem_, result);
    }
}

void SolveOutput::print_summary(const Result& result) const {
    const auto gap_to = [&](Time reference) {
        return gap_percent(static_cast<double>(result.value()), static_cast<double>(reference));
    };
    const auto takes_stdout = [](const auto& path) { return path && is_standard_output(*path); };
    std::FILE* stream =
        takes_stdout(destinations_.result) || takes_stdout(destinations_.gantt) ? stderr : stdout;
    const Labels& labels = problem_.labels;
    const bool is_sum = result.objective != Objective::makespan;
    fmt::print(stream, "{:<13}{}\n", to_string(result.objective), value(result.value()));
    fmt::print(stream, "lower bound  {}\n", value(result.lower_bound));
    if (result.lower_bound > 0 || result.optimal()) {
        fmt::print(stream, "gap          {:.2f}% to the lower bound\n", gap_to(result.lower_bound));
    }
    if (is_sum) {
        fmt::print(stream, "makespan     {}\n", format_time(result.makespan, labels.decimals));
    }
    if (labels.start) {
        fmt::print(stream, "ends         {}\n", format_moment(result.makespan, labels));
    }
    if (const auto known = find_known(writer_ ? writer_->fingerprint() : fingerprint(problem_))) {
        fmt::print(stream, "best known   {} for {}, gap {:.2f}%\n", known->upper, known->name,
                   gap_to(known->upper));
    }
    fmt::print(stream, "status       {}\n", result.optimal() ? "optimal" : "feasible");
    fmt::print(stream, "stopped by   {} after {:.2f} s; best found at {:.2f} s\n",
               to_string(result.stopped_by), result.seconds, result.seconds_to_best());
    fmt::print(stream, "{}{}", late_job_lines(problem_, result.schedule),
               due_date_advice(problem_));
    std::fflush(stream);
}

std::string SolveOutput::value(Time ticks) const {
    return format_value(ticks, problem_);
}

} // namespace flexshop::cli

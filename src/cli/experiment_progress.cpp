#include "cli/experiment_progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace flexshop::cli {

std::string format_duration(double seconds) {
    if (seconds < 99.5) {
        return fmt::format("{:.0f} s", seconds);
    }
    const auto minutes = static_cast<std::int64_t>(std::min(seconds, 1e15) + 30) / 60;
    return minutes < 100 ? fmt::format("{} min", minutes)
                         : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

ExperimentProgress::Style ExperimentProgress::detect_style() {
    bool terminal = ::isatty(STDERR_FILENO) != 0;
    if (std::getenv("OMPI_COMM_WORLD_RANK") != nullptr) {
        // mpirun passes our output on through a pipe, so what counts is where its own goes.
        std::error_code unknown;
        const std::string destination =
            std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", ::getppid()), unknown);
        terminal = destination.starts_with("/dev/pts/") || destination.starts_with("/dev/tty");
    }
    const char* kind = std::getenv("TERM");
    return terminal && (kind == nullptr || std::string_view(kind) != "dumb") ? Style::bar
                                                                             : Style::lines;
}

ExperimentProgress::ExperimentProgress(const Experiment& experiment, int ranks, Style style)
    : total_runs_(experiment.total_runs()),
      runs_done_(total_runs_ - experiment.backlog().unfinished()), ranks_(ranks), style_(style),
      shown_runs_(runs_done_) {
    show(experiment.backlog().seconds_left(ranks_));
}

void ExperimentProgress::update(const Experiment& experiment) {
    runs_done_ = total_runs_ - experiment.backlog().unfinished();
    const double silence = seconds_since(start_) - shown_at_;
    const std::int64_t new_runs = runs_done_ - shown_runs_;
    // A log gets a line for each twentieth of the work, and one a minute while runs finish.
    const bool line_is_due =
        (silence >= 1 && new_runs * 20 >= total_runs_) || (silence >= 60 && new_runs > 0);
    if (style_ == Style::bar ? silence >= 0.25 : line_is_due) {
        show(experiment.backlog().seconds_left(ranks_));
    }
}

void ExperimentProgress::finish() {
    if (style_ == Style::bar || runs_done_ != shown_runs_) {
        show(std::nullopt);
    }
    if (style_ == Style::bar) {
        fmt::print(stderr, "\n");
    }
}

void ExperimentProgress::show(std::optional<double> seconds_left) {
    constexpr std::int64_t bar_width = 20;
    shown_at_ = seconds_since(start_);
    shown_runs_ = runs_done_;
    if (style_ == Style::none) {
        return;
    }
    std::string text = fmt::format("{}/{} runs done, {} spent", shown_runs_, total_runs_,
                                   format_duration(shown_at_));
    if (seconds_left && shown_runs_ < total_runs_) {
        text += fmt::format(", about {} left", format_duration(*seconds_left));
    }
    if (style_ == Style::bar) {
        fmt::print(stderr, "\r[{:<{}}] {}\x1b[K",
                   std::string(bar_width * shown_runs_ / total_runs_, '#'), bar_width, text);
    } else {
        fmt::print(stderr, "{}\n", text);
    }
}

} // namespace flexshop::cli

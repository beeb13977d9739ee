#include "cli/experiment_output.hpp"

#include "cli/report.hpp"

#include <fmt/format.h>

namespace flexshop::cli {

void print_experiment_warning(const std::string& warning) {
    fmt::print(stderr, "flexshop: warning: {}\n", warning);
}

ExperimentOutput::ExperimentOutput(const Arguments& arguments, int ranks)
    : style_(arguments.has("--quiet") ? ExperimentProgress::Style::none
                                      : ExperimentProgress::detect_style()),
      ranks_(ranks) {}

ExperimentOptions ExperimentOutput::options() {
    return {print_experiment_warning, stop_requested, [this](const Experiment& experiment) {
                if (!progress_) {
                    progress_.emplace(experiment, ranks_, style_);
                }
                progress_->update(experiment);
            }};
}

int ExperimentOutput::conclude(const ExperimentOutcome& outcome, const std::string& folder) {
    // EX_TEMPFAIL of sysexits.h: try again later.
    constexpr int status_resumable = 75;
    progress_.value().finish();
    if (outcome.missing_runs == 0) {
        present_study(folder, outcome.study);
        return 0;
    }
    // The pages and their charts can take longer than a job that is being stopped has left.
    fmt::print(stderr, "Stopped {} with {} of {} runs to do; the same command resumes.\n",
               outcome.interrupted ? "by a signal" : "for lack of ranks", outcome.missing_runs,
               outcome.runs);
    return status_resumable;
}

} // namespace flexshop::cli

#pragma once

#include "cli/command.hpp"
#include "cli/experiment_progress.hpp"
#include "flexshop/parallel/local/experiment.hpp"

namespace flexshop::cli {

void print_experiment_warning(const std::string& warning);

/// What rank 0 prints about one launch.
class ExperimentOutput {
public:
    ExperimentOutput(const Arguments& arguments, int ranks);

    [[nodiscard]] ExperimentOptions options();
    /// Returns the exit status.
    [[nodiscard]] int conclude(const ExperimentOutcome& outcome, const std::string& folder);

private:
    ExperimentProgress::Style style_;
    int ranks_;
    std::optional<ExperimentProgress> progress_;
};

} // namespace flexshop::cli

#pragma once

#include "cli/experiment_progress.hpp"
#include "flexshop/experiment/experiment.hpp"

#include <functional>
#include <optional>
#include <string>

namespace flexshop::cli {

/// Rank 0's part in one launch of an experiment, with or without other ranks.
class ExperimentLaunch {
public:
    /// Checks everything, and locks the folder. Throws InputError.
    ExperimentLaunch(Plan plan, std::string folder, int ranks, ExperimentProgress::Style style);

    [[nodiscard]] Experiment& experiment() { return experiment_; }
    [[nodiscard]] bool has_runs_to_do(int instance) const;

    void start(std::vector<Time> lower_bounds, const std::string& mpi_library);
    /// To be called often: shows progress, and throws if the folder cannot be written.
    void tick();
    /// Writes the reports, and returns the exit status.
    [[nodiscard]] int conclude();

private:
    std::string folder_;
    int ranks_;
    ExperimentProgress::Style style_;
    Experiment experiment_;
    std::optional<ExperimentProgress> progress_;
};

void print_experiment_warning(const std::string& warning);

/// Makes rank 0's launch, given the number of ranks.
using MakeLaunch = std::function<void(std::optional<ExperimentLaunch>&, int ranks)>;

/// These return the exit status. The first does without MPI, which takes time to start.
[[nodiscard]] int run_experiment_alone(const MakeLaunch& make_launch);
[[nodiscard]] int run_experiment_on_ranks(const MakeLaunch& make_launch);

} // namespace flexshop::cli

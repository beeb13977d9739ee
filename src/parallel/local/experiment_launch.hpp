#pragma once

#include "flexshop/parallel/local/experiment.hpp"

namespace flexshop {

/// Rank 0's part in one launch of an experiment, with or without other ranks.
class ExperimentLaunch {
public:
    /// Checks everything, and locks the folder. Throws InputError.
    ExperimentLaunch(Plan plan, std::string folder, int ranks, const ExperimentOptions& options);

    [[nodiscard]] Experiment& experiment() { return experiment_; }
    [[nodiscard]] bool has_runs_to_do(int instance) const;

    void start(std::vector<Time> lower_bounds, const std::string& mpi_library);
    /// To be called often: shows progress, and throws if the folder cannot be written.
    void tick();
    /// Waits for the disk, and writes the tables.
    [[nodiscard]] ExperimentOutcome conclude(bool interrupted);

private:
    std::string folder_;
    int ranks_;
    const ExperimentOptions& options_;
    Experiment experiment_;
};

/// `options` with a function that does nothing in each empty place.
[[nodiscard]] ExperimentOptions with_all_callbacks(ExperimentOptions options);

} // namespace flexshop

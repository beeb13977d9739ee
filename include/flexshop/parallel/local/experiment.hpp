#pragma once

#include "flexshop/experiment/experiment.hpp"

namespace flexshop {

/// The surroundings of one launch of an experiment. Everything is optional.
struct ExperimentOptions {
    /// Called on rank 0, perhaps from a thread other than the caller's.
    Warn warn;
    /// Called on every rank every few milliseconds. Returning true drops the runs under way.
    std::function<bool()> interrupted;
    /// Called on rank 0 as often, from the first run on, and once more after the last.
    std::function<void(const Experiment&)> on_progress;
};

struct ExperimentOutcome {
    /// All that the folder now holds.
    Study study;
    /// The runs that the plan asks for.
    std::int64_t runs = 0;
    /// The runs that another launch has to do.
    std::int64_t missing_runs = 0;
    bool interrupted = false;
    /// The ranks that stopped answering. If there are any, MPI cannot end in order, and the caller
    /// must abort the job.
    std::vector<int> silent_ranks;
};

/// Does the runs of `plan` that `folder` lacks, and writes its tables. It runs in this process, and
/// does not start MPI. Throws InputError for a wrong plan or folder.
ExperimentOutcome run_experiment(Plan plan, const std::string& folder,
                                 const ExperimentOptions& options = {});

} // namespace flexshop

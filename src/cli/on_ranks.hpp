#pragma once

#include "app/experiment.hpp"
#include "flexshop/parallel/local/experiment.hpp"

/// The halves of the commands that run under a launcher. Those in mpi/ are all of this part that
/// needs MPI; a build without it defines them to refuse. Both return the exit status.
namespace flexshop::cli {

/// What rank 0 does before and after a search.
struct SolveSteps {
    std::function<const app::Search&(int ranks)> prepare;
    std::function<void(Result)> conclude;
};
/// The other ranks search with `options`.
[[nodiscard]] int solve_on_ranks(const RunOptions& options, const SolveSteps& steps);

struct ExperimentSteps {
    std::function<ExperimentOptions(int ranks)> options;
    std::function<int(const ExperimentOutcome&)> conclude;
};
[[nodiscard]] int experiment_on_ranks(const app::ExperimentRequest& request,
                                      const ExperimentSteps& steps);

} // namespace flexshop::cli

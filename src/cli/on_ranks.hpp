#pragma once

#include "cli/command.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/experiment/plan.hpp"

/// The halves of the commands that run under a launcher. Those in mpi/ are all of this part that
/// needs MPI; a build without it defines them to refuse. Both return the exit status.
namespace flexshop::cli {

[[nodiscard]] int solve_on_ranks(const Arguments& arguments, RunOptions& options);

/// Only rank 0 calls `make_plan`.
[[nodiscard]] int experiment_on_ranks(const Arguments& arguments,
                                      const std::function<Plan()>& make_plan,
                                      const std::string& folder);

} // namespace flexshop::cli

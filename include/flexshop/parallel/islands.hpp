#pragma once

#include "flexshop/algorithms/solve.hpp"

#include <boost/mpi/communicator.hpp>

#include <optional>

namespace flexshop {

/// Runs one island on each rank of `ranks`, which must all call it with the same instance and
/// settings; the initial schedule and the lower bound are taken from rank 0. Rank 0 gets the
/// result. It uses a private communicator and leaves no message behind. If it throws on one rank,
/// or the result names silent ranks, MPI cannot end in order: the caller must abort the job.
[[nodiscard]] std::optional<Result> solve(const boost::mpi::communicator& ranks,
                                          const Instance& instance, const Settings& settings = {},
                                          const RunOptions& options = {});

} // namespace flexshop

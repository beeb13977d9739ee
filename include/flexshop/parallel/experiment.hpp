#pragma once

#include "flexshop/parallel/local/experiment.hpp"

#include <boost/mpi/communicator.hpp>

namespace flexshop {

/// Does the runs of `plan` that `folder` lacks on all of `ranks`, which must all call it. Only rank
/// 0's plan and folder count, and it gets the outcome. The run of a rank that falls silent goes to
/// another. A wrong plan or folder throws on every rank; after any other exception the caller must
/// abort the job.
std::optional<ExperimentOutcome> run_experiment(const boost::mpi::communicator& ranks, Plan plan,
                                                const std::string& folder,
                                                const ExperimentOptions& options = {});

} // namespace flexshop

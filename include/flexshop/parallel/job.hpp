#pragma once

#include "flexshop/parallel/local/launcher.hpp"

#include <boost/mpi/communicator.hpp>

#include <functional>

namespace flexshop {

/// Starts MPI, runs `body` on every rank, and returns its exit status. A launch of unconnected
/// copies is refused. An exception on any rank prints one message and ends the whole job, with
/// status 2 for an InputError and 1 otherwise.
[[nodiscard]] int run_job(const std::function<int(const boost::mpi::communicator&)>& body);

/// Collective, inside run_job: runs `task` on rank 0 alone. If it throws, every rank leaves the
/// job in an orderly way, and rank 0 prints the message.
void on_rank_zero(const boost::mpi::communicator& world, const std::function<void()>& task);

} // namespace flexshop

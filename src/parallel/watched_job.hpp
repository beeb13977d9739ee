#pragma once

#include "parallel/exchange.hpp"

namespace flexshop {

/// run_job for a body that talks through the exchange alone, so that no frozen rank can hold the
/// job at any point. Rank 0 gives the exit status. If a rank is lost, it names it and aborts the
/// job with that status, as MPI cannot end in order.
[[nodiscard]] int run_watched_job(const std::function<int(Exchange&)>& body);

/// Runs the last task of rank 0, which may take long, and returns its status. If it throws, that is
/// printed and the job still ends in order.
[[nodiscard]] int conclude_on_rank_zero(Exchange& exchange, const std::function<int()>& task);

} // namespace flexshop

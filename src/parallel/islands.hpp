#pragma once

#include "flexshop/algorithms/solve.hpp"
#include "parallel/exchange.hpp"

namespace flexshop {

/// As the public `solve` on a communicator, but leaves the exchange open.
[[nodiscard]] std::optional<Result> solve(Exchange& exchange, const Instance& instance,
                                          const Settings& settings, const RunOptions& options);

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/solve.hpp"

namespace flexshop {

/// Runs `options.threads` linked islands, the first of them on the calling thread. An exception on
/// any ends them all, and is thrown here. The arguments are as for Island.
[[nodiscard]] Result solve_on_threads(const Instance& instance, const Settings& settings,
                                      const RunOptions& options);

} // namespace flexshop

#pragma once

#include "search/constrained/timing.hpp"

namespace flexshop {

/// Builds a solution in about linear time, by playing the shop through. Of all operations whose
/// predecessors are placed, and all their machines, it appends the one with the least sum of its
/// start, its entry in `biases`, and `work_weight` times its setup and avoidable duration.
[[nodiscard]] Solution dispatch_from_queues(const Timing& timing, std::span<const double> biases,
                                            double work_weight);

} // namespace flexshop

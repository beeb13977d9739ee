#pragma once

#include "search/constrained/timing.hpp"

namespace flexshop {

inline constexpr int any_option = -1;

/// Builds a solution in about linear time. Each operation of the feasible `order` takes the gap, on
/// any of its machines, with the least sum of its end and `work_weight` times the duration and the
/// setups that it adds. With an `assignment`, it keeps to that machine, but for any_option.
[[nodiscard]] Solution insert_in_order(const Timing& timing, std::span<const int> order,
                                       double work_weight, std::span<const int> assignment = {});

} // namespace flexshop

#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

namespace flexshop {

/// How dispatch() works. Which rule is best depends on the shop, so callers try several.
struct DispatchRule {
    /// Each job is spread over 2^-overlap_halvings of the schedule: all of it suits a job shop,
    /// and a small part a flow shop.
    int overlap_halvings = 0;
    /// A duration counts 2^duration_doublings times as much as a wait.
    int duration_doublings = 2;

    /// A rule that differs by a step or two in one respect.
    [[nodiscard]] DispatchRule varied(Random& random) const;
};

/// A random, reasonable solution in about linear time: each operation in turn takes the machine
/// with the best mix of an early start and a short duration, or else that of `assignment`.
[[nodiscard]] Solution dispatch(const Instance& instance, const DispatchRule& rule, Random& random,
                                std::span<const int> assignment = {});

} // namespace flexshop

#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

#include <span>

namespace flexshop {

/// What a free machine weighs against the work left in a waiting operation's job.
struct LookAheadRule {
    /// Against: the operation's duration, and the wait that its successor would meet.
    double duration = 8;
    double next_wait = 8;
    /// For: the work left for the successor's machine.
    double next_load = 0.1;
    /// Against: the successor's duration.
    double next_duration = 2;
    /// An operation leaves its given machine for one where it would end sooner, with a duration
    /// counted this many times more. Negative: it never does.
    double detour = -1;

    /// A rule that differs in one weight.
    [[nodiscard]] LookAheadRule varied(Random& random, bool flexible) const;
};

/// Plays the shop through in time, so that no machine stands idle while work waits for it.
/// Takes O(n log n), however long the queues get.
[[nodiscard]] Solution dispatch_looking_ahead(const Instance& instance, const LookAheadRule& rule,
                                              std::span<const int> assignment, Random& random);

} // namespace flexshop

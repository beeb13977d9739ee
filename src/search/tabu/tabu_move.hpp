#pragma once

#include "flexshop/model/placement.hpp"

namespace flexshop {

struct TabuMove {
    enum class Kind {
        /// `node` goes right after `other` on its own machine.
        later,
        /// `node` goes right before `other` on its own machine.
        earlier,
        /// `node` goes right after `other` on the machine of `entry`.
        transfer,
        /// `node` and `other` trade places, and take `entry` and `other_entry`.
        exchange,
    };

    Kind kind = Kind::later;
    int node = -1;
    int other = -1;
    int entry = -1;
    int other_entry = -1;
    /// Of the objective's value after the move. For the makespan, that is the longest path through
    /// the moved operations, from the times before it.
    Time estimate = 0;
    /// The change in workload, at the selector's prices.
    Time cost = 0;
};

} // namespace flexshop

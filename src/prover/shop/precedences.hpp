#pragma once

#include "prover/learning/trail.hpp"

#include <cstdint>
#include <vector>

namespace flexshop::prover {

/// Inequalities between times. Each becomes arcs from the sides whose rise moves another.
class Precedences {
public:
    /// Holds while its guard, a Boolean, does, and refutes the guard if it cannot hold.
    struct GuardedArc {
        int to = 0;
        int weight = 0;
        Literal guard;
    };

    explicit Precedences(Trail& trail) : trail_(trail) {}

    /// Once all variables of times exist.
    void grow() {
        arcs_.resize(trail_.side_count());
        guarded_.resize(trail_.side_count());
    }
    [[nodiscard]] int side_count() const { return static_cast<int>(arcs_.size()); }

    /// earlier + gap <= later. It takes effect when its sides are next propagated.
    void add(Point earlier, int gap, Point later);
    /// The sum of these three sides is at most 0. Likewise.
    void add_sum(int first, int second, int third);

    /// While `guard` holds, earlier + gap <= later. Guarded arcs form a stack for each side; a
    /// `lasting` one goes to its bottom, and is never popped.
    void push_guarded(Point earlier, int gap, Point later, Literal guard, bool lasting);
    void pop_guarded(Point earlier, Point later) {
        guarded_[earlier.side].pop_back();
        guarded_[opposite(later.side)].pop_back();
    }
    /// At level 0: forgets the guarded arcs that can no longer move anything.
    void prune_guarded();
    [[nodiscard]] const std::vector<GuardedArc>& guarded_from(int side) const {
        return guarded_[side];
    }

    /// These return false on a conflict.
    [[nodiscard]] bool propagate(int side);
    [[nodiscard]] bool enforce(Point earlier, int gap, Point later, Literal guard);
    /// For a side that has an event.
    [[nodiscard]] bool check_for_cycle(int side);

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// The side `addend` adds to its weight.
    struct Arc {
        int to = 0;
        int weight = 0;
        int addend = always.side;
    };

    [[nodiscard]] bool follow(int from, const GuardedArc& arc);

    Trail& trail_;
    /// By the side that they leave.
    std::vector<std::vector<Arc>> arcs_;
    std::vector<std::vector<GuardedArc>> guarded_;
    std::vector<const GuardedArc*> due_;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

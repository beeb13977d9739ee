#include "prover/shop/precedences.hpp"

#include <algorithm>
#include <array>

namespace flexshop::prover {

void Precedences::add(Point earlier, int gap, Point later) {
    const int weight = earlier.offset + gap - later.offset;
    arcs_[earlier.side].push_back({later.side, weight});
    arcs_[opposite(later.side)].push_back({opposite(earlier.side), weight});
}

void Precedences::add_sum(int first, int second, int third) {
    const std::array sides{first, second, third};
    for (int index = 0; index < 3; ++index) {
        const int next = sides[(index + 1) % 3];
        const int last = sides[(index + 2) % 3];
        arcs_[sides[index]].push_back({opposite(next), 0, last});
        arcs_[sides[index]].push_back({opposite(last), 0, next});
    }
}

void Precedences::push_guarded(Point earlier, int gap, Point later, Literal guard, bool lasting) {
    const int weight = earlier.offset + gap - later.offset;
    for (const auto& [from, to] : {std::pair(earlier, later), std::pair(-later, -earlier)}) {
        std::vector<GuardedArc>& list = guarded_[from.side];
        list.insert(lasting ? list.begin() : list.end(), {to.side, weight, guard});
        due_.resize(std::max(due_.size(), list.size() + 1));
    }
}

void Precedences::prune_guarded() {
    for (int side = 0; side < side_count(); ++side) {
        std::erase_if(guarded_[side], [&](const GuardedArc& arc) {
            return trail_.fails(arc.guard) ||
                   (trail_.holds(arc.guard) &&
                    trail_.high(side) + arc.weight <= trail_.low(arc.to));
        });
    }
}

bool Precedences::propagate(int side) {
    const int low = trail_.low(side);
    for (const auto& [to, weight, addend] : arcs_[side]) {
        const int added = trail_.low(addend);
        if (low + weight + added > trail_.low(to) &&
            !trail_.set({to, low + weight + added},
                        Reason::arc(side, weight + added, {addend, added}))) {
            return false;
        }
    }
    work_ += 8 + std::ssize(guarded_[side]);
    const GuardedArc** due = due_.data();
    for (const GuardedArc& arc : guarded_[side]) {
        // Without branches, as no processor can predict which arcs are due. The limit is the lower
        // bound of `to` if the guard holds, and else its upper one.
        const int unsure = arc.guard.bound - trail_.low(arc.guard.side);
        const int open = 1 - arc.guard.bound - trail_.low(opposite(arc.guard.side));
        const int limit = (trail_.low(arc.to ^ unsure) ^ -unsure) + unsure;
        *due = &arc;
        due += open & static_cast<int>(low + arc.weight > limit);
    }
    for (const GuardedArc* const* arc = due_.data(); arc != due; ++arc) {
        if (!follow(side, **arc)) {
            return false;
        }
    }
    return true;
}

bool Precedences::enforce(Point earlier, int gap, Point later, Literal guard) {
    const int weight = earlier.offset + gap - later.offset;
    return follow(earlier.side, {later.side, weight, guard}) &&
           follow(opposite(later.side), {opposite(earlier.side), weight, guard});
}

inline bool Precedences::follow(int from, const GuardedArc& arc) {
    const int reach = trail_.low(from) + arc.weight;
    if (trail_.holds(arc.guard)) {
        return trail_.set({arc.to, reach}, Reason::arc(from, arc.weight, arc.guard));
    }
    const int spare = reach - trail_.high(arc.to) - 1;
    if (spare < 0) {
        return true;
    }
    const int needed = trail_.low(from) - spare / 2;
    return trail_.set(~arc.guard,
                      Reason::from({from, needed}, ~Literal{arc.to, needed + arc.weight}));
}

/// A cycle of arcs that raises a side would go on until it meets the deadline, which may be
/// millions of rounds away. Its guards alone are a conflict.
bool Precedences::check_for_cycle(int side) {
    const int last = trail_.last_event(side);
    constexpr int suspect_rises = 4;
    int earlier = last;
    for (int rises = 0; rises < suspect_rises && earlier >= 0; ++rises) {
        earlier = trail_[earlier].previous;
    }
    if (earlier < 0 || trail_[earlier].level < trail_.level()) {
        return true;
    }
    const auto source_of = [&](int event) {
        const auto& [kind, arc, guard] = trail_[event].reason;
        const Literal source{arc.side, trail_[event].literal.bound - arc.bound};
        return kind != Reason::Kind::arc || trail_.holds_at_root(source) ? -1
                                                                         : trail_.cause(source);
    };
    int event = source_of(last);
    for (; event > earlier && trail_[event].literal.side != side; ++work_) {
        event = source_of(event);
    }
    if (event < earlier || trail_[event].literal.side != side) {
        return true;
    }
    for (int step = last; step != event; step = source_of(step)) {
        trail_.store(trail_[step].reason.second);
    }
    return trail_.set(never, trail_.stored_reason(Reason::plain_rule));
}

} // namespace flexshop::prover

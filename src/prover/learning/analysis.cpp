#include "prover/learning/analysis.hpp"

#include <algorithm>

namespace flexshop::prover {

/// Shows `visit` the weakest premises that give `bound`, until it returns false.
template <class Visit>
bool Analysis::all_premises(const Event& event, int bound, Visit visit) const {
    const auto& [kind, first, second] = event.reason;
    switch (kind) {
    case Reason::Kind::premises:
        return visit(first) && visit(second);
    case Reason::Kind::arc:
        return visit(second) && visit(Literal{first.side, bound - first.bound});
    case Reason::Kind::clause:
        return std::ranges::all_of(clauses_.literals(first.side), [&](Literal literal) {
            return literal.side == event.literal.side || visit(~literal);
        });
    case Reason::Kind::stored:
        for (int weakening = second.side; Literal premise : trail_.stored(event.reason)) {
            premise.bound -= weakening-- > 0 ? event.literal.bound - bound : 0;
            if (premise.side != opposite(event.literal.side) && !visit(premise)) {
                return false;
            }
        }
        return true;
    default:
        return true;
    }
}

bool Analysis::analyse() {
    const Event& conflict = trail_.conflict();
    const Literal against = ~trail_.weakest_conflict();
    const auto each_culprit = [&](auto visit) {
        visit(against);
        all_premises(conflict, (~against).bound, visit);
    };
    level_ = 0;
    each_culprit([&](Literal literal) {
        if (!trail_.holds_at_root(literal)) {
            level_ = std::max(level_, trail_[trail_.cause(literal)].level);
        }
        return true;
    });
    inferences_.clear();
    if (level_ == 0) {
        return false;
    }
    marks_.resize(std::max<std::size_t>(marks_.size(), trail_.size()));
    kept_.resize(trail_.side_count(), -1);
    involved_.clear();
    lower_.clear();
    open_ = 0;
    if (conflict.reason.kind == Reason::Kind::clause) {
        clauses_.bump(conflict.reason.first.side);
    }
    each_culprit([&](Literal literal) { return need(literal); });
    minimise(resolve());
    inferences_.insert(inferences_.end(), resolved_.rbegin(), resolved_.rend());

    for (const std::vector<int>* events : {&involved_, &probed_}) {
        work_ += 10 * std::ssize(*events);
        for (const int event : *events) {
            marks_[event] = {};
        }
    }
    probed_.clear();
    return true;
}

/// Always true, so that all premises are visited.
bool Analysis::need(Literal literal) {
    if (trail_.holds_at_root(literal)) {
        return true;
    }
    const int event = trail_.cause(literal);
    int& needed = marks_[event].needed;
    if (needed == unneeded) {
        involved_.push_back(event);
        if (trail_[event].level == level_) {
            ++open_;
        } else {
            lower_.push_back(event);
        }
    }
    needed = std::max(needed, literal.bound);
    return true;
}

/// Returns the one event of the conflict's level that is left.
int Analysis::resolve() {
    resolved_.clear();
    for (int index = trail_.size() - 1;; --index) {
        const int needed = marks_[index].needed;
        if (needed == unneeded) {
            continue;
        }
        if (--open_ == 0) {
            return index;
        }
        const Event& event = trail_[index];
        if (event.reason.kind == Reason::Kind::clause) {
            clauses_.bump(event.reason.first.side);
        }
        resolved_.push_back({index, needed});
        all_premises(event, needed, [&](Literal literal) { return need(literal); });
    }
}

void Analysis::minimise(int asserted) {
    const auto side_of = [&](int event) { return trail_[event].literal.side; };
    // Of several bounds on one side, the last is the strongest.
    kept_[side_of(asserted)] = asserted;
    for (const int event : lower_) {
        kept_[side_of(event)] = std::max(kept_[side_of(event)], event);
    }
    std::erase_if(lower_, [&](int event) { return kept_[side_of(event)] != event; });
    std::ranges::sort(lower_);

    clause_.clear();
    backjump_level_ = 0;
    glue_ = 1;
    for (const int event : lower_) {
        if (!is_implied(event, marks_[event].needed, event, 0)) {
            clause_.push_back(~Literal{side_of(event), marks_[event].needed});
            glue_ += trail_[event].level != backjump_level_ ? 1 : 0;
            backjump_level_ = trail_[event].level;
        }
    }
    clause_.push_back(~Literal{side_of(asserted), marks_[asserted].needed});
    std::ranges::reverse(clause_);
    kept_[side_of(asserted)] = -1;
    for (const int event : lower_) {
        kept_[side_of(event)] = -1;
    }
}

/// Whether the clause's literals from before the event `limit` give so much of `event`.
bool Analysis::is_implied(int event, int bound, int limit, int depth) {
    constexpr int deepest = 40;
    if (trail_[event].reason.kind == Reason::Kind::decision || depth > deepest) {
        return false;
    }
    const bool implied = all_premises(trail_[event], bound, [&](Literal premise) {
        const int kept = kept_[premise.side];
        if (trail_.holds_at_root(premise) ||
            (kept >= 0 && kept < limit && marks_[kept].needed >= premise.bound)) {
            return true;
        }
        const int cause = trail_.cause(premise);
        return premise.bound <= marks_[cause].implied ||
               (premise.bound < marks_[cause].not_implied &&
                is_implied(cause, premise.bound, limit, depth + 1));
    });
    probed_.push_back(event);
    if (implied) {
        marks_[event].implied = std::max(marks_[event].implied, bound);
        inferences_.push_back({event, bound});
    } else {
        marks_[event].not_implied = std::min(marks_[event].not_implied, bound);
    }
    return implied;
}

} // namespace flexshop::prover

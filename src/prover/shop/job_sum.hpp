#pragma once

#include "flexshop/model/placement.hpp"
#include "prover/learning/trail.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace flexshop::prover {

/// Keeps the weighted sum of the times by which jobs end after their dates within a limit.
class JobSum {
public:
    struct Term {
        int end = 0;
        Time date = 0;
        Time weight = 0;
    };

    explicit JobSum(Trail& trail) : trail_(trail) {}

    /// The weight must be positive.
    void add(const Term& term) { terms_.push_back(term); }
    void limit_to(Time limit) { limit_ = limit; }
    [[nodiscard]] int size() const { return static_cast<int>(terms_.size()); }

    /// False on a conflict.
    [[nodiscard]] bool propagate() {
        Time spare = limit_;
        for (const Term& term : terms_) {
            spare -= term.weight * std::max<Time>(0, trail_.low(term.end) - term.date);
        }
        if (spare < 0) {
            return trail_.set(never, late_jobs(-1 - spare));
        }
        std::optional<Reason> reason;
        for (const Term& term : terms_) {
            const Time latest =
                std::max<Time>(trail_.low(term.end), term.date) + spare / term.weight;
            if (latest < trail_.high(term.end)) {
                reason = reason ? reason : late_jobs(0);
                trail_.set_open(Point{term.end}.at_most(static_cast<int>(latest)), *reason);
            }
        }
        return true;
    }

private:
    /// Their ends, weakened by as much as costs `excess` in all.
    Reason late_jobs(Time excess) {
        for (const Term& term : terms_) {
            const Time free_until = std::max<Time>(term.date, trail_.root_low(term.end));
            if (const Time above = trail_.low(term.end) - free_until; above > 0) {
                const Time weakened = std::min(above, excess / term.weight);
                excess -= weakened * term.weight;
                if (weakened < above) {
                    trail_.store({term.end, static_cast<int>(trail_.low(term.end) - weakened)});
                }
            }
        }
        return trail_.stored_reason(Reason::plain_rule);
    }

    Trail& trail_;
    std::vector<Term> terms_;
    Time limit_ = 0;
};

} // namespace flexshop::prover

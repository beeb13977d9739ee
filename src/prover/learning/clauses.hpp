#pragma once

#include "prover/learning/trail.hpp"

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace flexshop::prover {

/// The clauses of the model and those that were learnt, each with two watched literals.
class Clauses {
public:
    struct Clause {
        int first = 0;
        int size = 0;
        /// The levels that its literals had when it was learnt; 0 for a clause of the model.
        int glue = 0;
        /// Where the last search for a literal to watch ended.
        int cursor = 2;
        float activity = 0;
        /// Its number in the certificate; 0 for a clause of the model.
        std::int64_t lemma = 0;
    };

    explicit Clauses(Trail& trail) : trail_(trail) {}

    /// Makes room for the trail's new variables.
    void grow() { watches_.resize(trail_.side_count()); }
    /// Needs two literals or more, on different sides, and watches the first two.
    int add(std::span<const Literal> literals, int glue, std::int64_t lemma);
    /// Visits the clauses that the bound of `side` may have made unit. False on a conflict.
    [[nodiscard]] bool propagate(int side) { return watches_[side].empty() || visit(side); }

    [[nodiscard]] const Clause& operator[](int clause) const { return clauses_[clause]; }
    [[nodiscard]] std::span<const Literal> literals(int clause) const {
        return {literals_.data() + clauses_[clause].first,
                static_cast<std::size_t>(clauses_[clause].size)};
    }
    /// For a clause that took part in a conflict.
    void bump(int clause) { clauses_[clause].activity += bump_; }
    void decay();

    /// At level 0, with all propagated: keeps the `most` learnt clauses that seem most useful, and
    /// shows the others to `dropped`. Clauses get new indices.
    void reduce(int most, const std::function<void(const Clause&)>& dropped);
    [[nodiscard]] int learnt_count() const { return learnt_; }
    [[nodiscard]] std::size_t bytes() const {
        return literals_.size() * sizeof(Literal) +
               clauses_.size() * (sizeof(Clause) + 2 * sizeof(Watch));
    }
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Watch {
        /// The watched literal fails once the list's side reaches this.
        int trigger = 0;
        int clause = 0;
        /// Another literal of the clause; while it holds, the clause need not be read.
        Literal blocker;
    };

    [[nodiscard]] bool visit(int side);
    void watch(Literal literal, int clause, Literal blocker) {
        watches_[opposite(literal.side)].push_back({(~literal).bound, clause, blocker});
    }

    Trail& trail_;
    std::vector<Clause> clauses_;
    std::vector<Literal> literals_;
    /// By side.
    std::vector<std::vector<Watch>> watches_;
    int learnt_ = 0;
    float bump_ = 1;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

#pragma once

#include "prover/learning/clauses.hpp"

#include <vector>

namespace flexshop::prover {

/// An event whose reason a learnt clause rests on, and how much of its bound was needed.
struct Inference {
    int event = 0;
    int bound = 0;
};

/// Turns a conflict into a clause, by resolving up to the first unique implication point.
class Analysis {
public:
    Analysis(const Trail& trail, Clauses& clauses) : trail_(trail), clauses_(clauses) {}

    /// False if the conflict needs no decision.
    [[nodiscard]] bool analyse();

    /// Its first literal follows at backjump_level(), and its second fails from there on.
    [[nodiscard]] const std::vector<Literal>& clause() const { return clause_; }
    [[nodiscard]] int backjump_level() const { return backjump_level_; }
    [[nodiscard]] int glue() const { return glue_; }
    /// The events that took part.
    [[nodiscard]] const std::vector<int>& involved() const { return involved_; }
    /// In an order that leads from the clause's negation up to the conflict.
    [[nodiscard]] const std::vector<Inference>& inferences() const { return inferences_; }
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    static constexpr int unneeded = -2 * largest_value;
    /// What is known of one event.
    struct Mark {
        int needed = unneeded;
        /// This much follows from the clause's other literals, and this much does not.
        int implied = unneeded;
        int not_implied = -unneeded;
    };

    template <class Visit> bool all_premises(const Event& event, int bound, Visit visit) const;
    bool need(Literal literal);
    [[nodiscard]] int resolve();
    void minimise(int asserted);
    [[nodiscard]] bool is_implied(int event, int bound, int limit, int depth);

    const Trail& trail_;
    Clauses& clauses_;
    std::vector<Mark> marks_;
    /// The marks to reset, besides those of the involved events.
    std::vector<int> probed_;
    /// By side: the event of the clause's literal there, or -1.
    std::vector<int> kept_;
    /// The events below the conflict's level that are needed, and the number of those on it.
    std::vector<int> lower_;
    int open_ = 0;
    int level_ = 0;
    std::vector<Inference> resolved_;

    std::vector<Literal> clause_;
    int backjump_level_ = 0;
    int glue_ = 0;
    std::vector<int> involved_;
    std::vector<Inference> inferences_;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

#include "prover/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexshop::prover {
namespace {

constexpr struct SolverTuning {
    /// Conflicts between restarts: while it leans to failure, and while it leans otherwise or has
    /// clauses to take in.
    int long_run = 500;
    int short_run = 100;
    /// One restart in so many leans to the guide, and one to room. A new guide gets so many
    /// conflicts.
    int leanings = 5;
    int following = 300;
    /// The clauses that a reduction keeps, with the root of those that were added. The next one
    /// comes at twice as many.
    double kept = 1000;
    double kept_for_root = 20;
    /// The clauses may take half of the memory.
    std::size_t most_bytes = std::size_t{192} << 20U;
    int most_shared_glue = 8;
    std::size_t longest_shared = 40;
    std::size_t most_received = 10'000;
    double nearly_all = 0.95;
} solving;

} // namespace

Solver::Solver(const Shop& shop, Time deadline, std::uint64_t seed,
               const Neighbourhood* neighbourhood)
    : model_(shop, deadline, neighbourhood), random_(seed), branching_(model_, random_.next()),
      first_width_(width()) {}

void Solver::certify(const Instance& instance, std::unique_ptr<ProofWriter> writer) {
    log_.emplace(instance, model_, std::move(writer));
    model_.on_settle = [this] { log_->note_facts(); };
}

Solver::Verdict Solver::run(std::int64_t work) {
    const std::int64_t limit = model_.work() + work;
    while (model_.work() <= limit) {
        Model::State state = model_.propagate(limit);
        if (state == Model::State::fixed_point) {
            if (restart_is_due()) {
                restart();
            } else if (const auto decision = branching_.next()) {
                if (!width_before_deciding_) {
                    width_before_deciding_ = width();
                }
                model_.trail.open_level();
                model_.trail.set_open(*decision, {});
            } else if (state = model_.complete(); state == Model::State::fixed_point) {
                return Verdict::found;
            }
        }
        if (state == Model::State::conflict && !learn()) {
            if (log_) {
                log_->conclude();
            }
            return Verdict::refuted;
        }
    }
    return model_.bytes() > solving.most_bytes ? Verdict::out_of_memory : Verdict::unknown;
}

double Solver::width() const {
    double sum = 1;
    for (int operation = 0; operation < model_.variables.operation_count(); ++operation) {
        const Point start = model_.variables.start(operation);
        sum += model_.trail.high(start) - model_.trail.low(start);
    }
    return sum;
}

std::optional<double> Solver::narrowed_so_far() const {
    const double narrowed = 1 - width_before_deciding_.value_or(width()) / first_width_;
    return !width_before_deciding_ || narrowed > solving.nearly_all ? std::optional(narrowed)
                                                                    : std::nullopt;
}

bool Solver::learn() {
    ++conflicts_;
    if (model_.trail.level() == 0 || !analysis_.analyse()) {
        return false;
    }
    branching_.learn_from(analysis_);
    constexpr std::int64_t recent_conflicts = 1000;
    glue_ +=
        (analysis_.glue() - glue_) / static_cast<double>(std::min(conflicts_, recent_conflicts));
    const std::vector<Literal>& clause = analysis_.clause();
    const std::int64_t lemma = log_ ? log_->note_lemma(analysis_) : 0;
    if (learnt_ && analysis_.glue() <= solving.most_shared_glue &&
        clause.size() <= solving.longest_shared) {
        learnt_->push_back({analysis_.glue(), encode_clause(model_, clause)});
    }
    ++clauses_added_;
    branching_.backtrack(analysis_.backjump_level());
    model_.clauses.decay();
    model_.trail.set_open(clause[0], clause.size() == 1 ? Reason{}
                                                        : Reason::clause(model_.clauses.add(
                                                              clause, analysis_.glue(), lemma)));
    return true;
}

bool Solver::restart_is_due() const {
    const bool often = conflicts_ < following_until_ || leans_briefly_ || !received_.empty();
    return (model_.trail.level() == 0 && !received_.empty()) ||
           conflicts_ - last_restart_ >= (often ? solving.short_run : solving.long_run);
}

void Solver::restart() {
    branching_.backtrack(0);
    last_restart_ = conflicts_;
    const auto keep =
        static_cast<int>(solving.kept + solving.kept_for_root * std::sqrt(clauses_added_));
    if (model_.clauses.learnt_count() > 2 * keep ||
        model_.clauses.bytes() > solving.most_bytes / 2) {
        model_.clauses.reduce(std::min(keep, model_.clauses.learnt_count() / 2),
                              [&](const Clauses::Clause& clause) {
                                  if (log_) {
                                      log_->note_forgotten(clause.lemma);
                                  }
                              });
    }
    model_.precedences.prune_guarded();
    for (const auto& [glue, code] : std::exchange(received_, {})) {
        model_.add_clause(decode_clause(model_, code), std::max(glue, 1));
        ++clauses_added_;
    }
    using enum Branching::Leaning;
    const int turn = random_.below(solving.leanings);
    leans_briefly_ = turn < 2;
    branching_.lean(conflicts_ < following_until_ || turn == 0 ? to_guide
                    : turn == 1                                ? to_room
                                                               : to_failure);
}

void Solver::lower_deadline(Time deadline) {
    branching_.backtrack(0);
    model_.lower_deadline(deadline);
    if (log_) {
        log_->note_deadline();
    }
}

void Solver::follow(const Schedule& schedule) {
    branching_.follow(schedule);
    following_until_ = conflicts_ + solving.following;
}

void Solver::receive(const SharedClause& clause) {
    if (received_.size() < solving.most_received) {
        received_.push_back(clause);
    }
}

std::vector<Solver::SharedClause> Solver::take_learnt() {
    return std::exchange(learnt_, std::vector<SharedClause>{})
        .value_or(std::vector<SharedClause>{});
}

} // namespace flexshop::prover

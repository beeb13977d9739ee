#pragma once

#include "prover/learning/clauses.hpp"
#include "prover/shop/downtime.hpp"
#include "prover/shop/job_sum.hpp"
#include "prover/shop/loads.hpp"
#include "prover/shop/machines.hpp"
#include "prover/shop/pairs.hpp"

#include <functional>

namespace flexshop::prover {

/// A part of a schedule that is to be solved afresh. The other operations keep their machines, and
/// their order there.
struct Neighbourhood {
    const Solution& solution;
    /// By operation.
    std::vector<char> is_free;
};

/// The schedules of a shop whose value is at most a deadline, as variables and the rules that
/// narrow them.
class Model {
public:
    enum class State : std::uint8_t { fixed_point, conflict, unfinished };

    /// The shop's horizon for `deadline` must be at most largest_value.
    Model(const Shop& shop, Time deadline, const Neighbourhood* neighbourhood);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;

    /// At level 0.
    void lower_deadline(Time deadline);
    [[nodiscard]] Time deadline() const { return deadline_; }
    /// At level 0. Without a glue, it is never forgotten.
    void add_clause(std::vector<Literal> literals, int glue = 0);

    /// Unfinished if work() has passed `work_limit` first.
    [[nodiscard]] State propagate(std::int64_t work_limit);
    template <class Visit> void backtrack(int level, Visit undone) {
        trail.backtrack(level, undone);
        head_ = trail.size();
        pairs.backtrack();
        machines_.backtrack();
    }

    /// At a fixed point at which every operation has its machine, and every active pair its order.
    /// A fixed point again if the earliest starts are a schedule; else it has activated pairs or
    /// raised bounds.
    [[nodiscard]] State complete();
    [[nodiscard]] Schedule earliest_schedule() const;

    /// Elementary steps so far, each of a few nanoseconds.
    [[nodiscard]] std::int64_t work() const {
        return work_ + clauses.work() + precedences.work() + machines_.work() + downtime_.work() +
               loads.work();
    }
    [[nodiscard]] std::size_t bytes() const;

    Trail trail;
    Variables variables;
    Clauses clauses{trail};
    Precedences precedences{trail};
    Pairs pairs;
    Loads loads{trail, variables};
    /// The pairs that have become active, for the branching to take.
    std::vector<int> activated;
    /// Called before the events of level 0 are forgotten.
    std::function<void()> on_settle;

private:
    [[nodiscard]] int add_variable(Meaning meaning, int lowest, int highest);
    void add_operation(int operation, int kept_option);
    void add_durations(int operation, int duration);
    void add_kept_orders(const Neighbourhood& neighbourhood);
    void add_job_sum();
    void require(Literal literal) { is_empty_ = is_empty_ || !trail.set(literal, {}); }
    void sweep(bool backwards);

    void settle();
    [[nodiscard]] std::optional<bool> apply_next_rule();
    [[nodiscard]] bool propagate_event(int side);
    [[nodiscard]] bool place(int index);
    [[nodiscard]] bool activate(int task, int other);
    [[nodiscard]] State separate(int task, int other);
    [[nodiscard]] State complete_setups(int machine, const std::vector<int>& sequence);

    const Shop& shop_;
    Time deadline_;
    int horizon_;
    Machines machines_{trail, variables, precedences};
    Downtime downtime_;
    JobSum job_sum_{trail};
    /// All operations, each after those that have a fixed arc to it.
    std::vector<int> order_;
    /// By operation; empty if all are.
    std::vector<char> is_free_;
    /// Whether tasks get a pair as soon as they may overlap, or only once they do.
    bool pairs_at_once_ = true;
    /// The tasks that are present from the start, and not yet placed.
    std::vector<int> unplaced_;
    /// The first event that has not been propagated.
    int head_ = 0;
    /// It has a conflict at level 0 that needs no propagation.
    bool is_empty_ = false;
    /// The deadline for which the loads were priced.
    Time priced_for_ = -1;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

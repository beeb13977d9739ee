#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/penalties.hpp"

#include <limits>
#include <optional>
#include <utility>

namespace flexshop {

inline constexpr struct WeightedSumTuning {
    /// The late jobs drawn in search of one that waits for a machine.
    int most_draws = 8;
    /// The moves of one step of a tabu search whose true values are found.
    int most_examined = 64;
} sum_search;

/// A constrained graph whose objective is a sum of penalties.
///
/// Each operation waits for one other, its cause, so the longest paths to the late jobs form a
/// tree. An operation's delay cost is the weight of the late jobs whose paths pass through it. The
/// weighted length of that old tree bounds the value after a move from below, and each operation
/// that is retimed raises the bound by its delay cost times the gap that has opened between it and
/// its cause. So a bad move is given up after a few operations, and most are never begun. With
/// downtime, which can swallow a delay further on, the bound is only an estimate.
template <class Availability> class WeightedSum : public ConstrainedGraph {
public:
    static constexpr Time score_scale = 1;

    WeightedSum(const Timing& timing, const OptionTable& options)
        : ConstrainedGraph(timing, options), availability_(timing), whole_(timing),
          penalty_of_(size(), -1), delay_costs_(node_count()) {
        for (int index = 0; index < std::ssize(whole_.all()); ++index) {
            for (const int node : whole_.nodes(whole_.all()[index])) {
                penalty_of_[node] = index;
            }
        }
    }

    void load(const Solution& solution) {
        ConstrainedGraph::load(solution);
        widen();
    }
    [[nodiscard]] const Penalties& penalties() const { return whole_; }
    /// While narrowed, only its changes mean anything.
    [[nodiscard]] Time value() const { return value_; }

    /// Confines moves to some ranks of the whole, so that they cost the same in a shop of any size.
    /// The rest of the schedule enters by its delay costs. Until widen(), each further window
    /// must end later than the last, and begin within it.
    void narrow(int first, int end);
    void widen() {
        settle(frozen_count(), size());
        active_ = whole_;
        value_ = active_.sum(*this);
        update_delay_costs();
    }

    struct Estimate {
        /// In the value; the true change is no lower.
        Time change = 0;
        Time added_work = 0;
    };
    [[nodiscard]] Estimate estimate(const TabuMove& move) const {
        Wrapping change = 0;
        const Time added_work = preview(
            availability_, move, [](int /*machine*/, Time work) { return work; },
            [&](int node, Time end) {
                change += delay_costs_[node].by_job * (end - (*this)[node].end);
            },
            [&](int node, Time end) {
                change += delay_costs_[node].total * (end - (*this)[node].end);
            });
        return {static_cast<Time>(change), added_work};
    }
    /// Makes `move` if that raises the value by at most `allowance`. The delay costs stay as they
    /// were, and mislead more with each move until update_delay_costs().
    bool try_move(const TabuMove& move, Time allowance) {
        const std::optional<Time> reached = attempt(move, allowance);
        if (reached) {
            keep();
            value_ = *reached;
        }
        return reached.has_value();
    }
    void update_delay_costs();
    /// The operations with a delay cost, latest first.
    [[nodiscard]] std::span<const int> critical() const { return critical_; }
    /// Of the late jobs whose paths reach into the confines.
    [[nodiscard]] double late_weight() const { return static_cast<double>(late_weight_); }
    [[nodiscard]] int cause(int node) const { return delay_costs_[node].cause; }

    void apply(const TabuMove& move) {
        try_move(move, std::numeric_limits<Time>::max());
        update_delay_costs();
    }
    /// A longest path to a random late job, first operation first. Jobs that never wait for a
    /// machine are passed over a few times.
    void find_critical_path(Random& random, std::vector<int>& path) const;
    /// Collects the moves of one step of a tabu search.
    template <class Selector> void offer(TabuMove move, Selector& /*selector*/) {
        move.estimate =
            value_ + std::clamp(estimate(move).change, -value_, limits::max_value - value_);
        offered_.push_back(move);
    }
    /// Tells the selector their true values, most promising first, until one gains or none is left
    /// that could win.
    template <class Selector> void conclude(Selector& selector);

private:
    using Wrapping = Penalties::Wrapping;

    struct DelayCost {
        Wrapping total = 0;
        /// The part that does not come from the next operation on the machine.
        Wrapping by_job = 0;
        int cause = 0;
    };

    void settle(int first, int end) {
        confine(first, end);
        retime(availability_, [](int /*node*/) { return true; });
        keep();
    }
    /// The value after `move`, which is left begun; or nothing, and it is taken back.
    std::optional<Time> attempt(const TabuMove& move, Time allowance);

    Availability availability_;
    Penalties whole_;
    /// By node: the penalty of the whole that it can end, or -1.
    std::vector<int> penalty_of_;
    /// The whole, or what stands for it within the confines.
    Penalties active_;
    Time value_ = 0;
    std::vector<DelayCost> delay_costs_;
    std::vector<int> critical_;
    /// The last operations of the late jobs.
    std::vector<int> late_;
    Wrapping late_weight_ = 0;
    std::vector<TabuMove> offered_;
};

template <class Availability> void WeightedSum<Availability>::narrow(int first, int end) {
    settle(first, end);
    active_ = {};
    for (int rank = first; rank < end; ++rank) {
        const int node = order()[rank];
        if (penalty_of_[node] >= 0) {
            if (const Penalties::Penalty& penalty = whole_.all()[penalty_of_[node]];
                whole_.last_node(penalty, *this) == node) {
                active_.add(penalty.due, penalty.weight, whole_.nodes(penalty));
            }
        }
        const auto take_cost_of = [&](int next) {
            if ((*this)[next].rank >= end && cause(next) == node && delay_costs_[next].total != 0) {
                active_.add(0, static_cast<Time>(delay_costs_[next].total), {&node, 1});
            }
        };
        const int on_machine = (*this)[node].machine_next;
        take_cost_of(on_machine);
        for (const Timing::Arc& arc : timing().successors(node)) {
            if (arc.operation != on_machine) {
                take_cost_of(arc.operation);
            }
        }
    }
    value_ = active_.sum(*this);
    update_delay_costs();
}

template <class Availability>
std::optional<Time> WeightedSum<Availability>::attempt(const TabuMove& move, Time allowance) {
    if (!begin(move)) {
        return std::nullopt;
    }
    Wrapping bound = 0;
    const DelayCost* const costs = delay_costs_.data();
    const Node* const nodes = &(*this)[0];
    const auto stays_within_allowance = [&bound, costs, nodes, allowance](int index) {
        const Node& node = nodes[index];
        const Node& earlier = nodes[costs[index].cause];
        bound += costs[index].total *
                 ((node.end - node.settled_end) - (earlier.end - earlier.settled_end));
        return static_cast<Time>(bound) <= allowance;
    };
    if (retime(availability_, stays_within_allowance)) {
        const Time reached = active_.sum(*this);
        if (static_cast<Time>(static_cast<Wrapping>(reached) - value_) <= allowance) {
            return reached;
        }
    }
    take_back();
    return std::nullopt;
}

template <class Availability> void WeightedSum<Availability>::update_delay_costs() {
    const int* const ranked = order().data();
    DelayCost* const costs = delay_costs_.data();
    for (int rank = first_rank(), end = end_rank(); rank < end; ++rank) {
        costs[ranked[rank]].total = costs[ranked[rank]].by_job = 0;
    }
    late_.clear();
    late_weight_ = 0;
    for (const Penalties::Penalty& penalty : active_.all()) {
        if (const int last = active_.last_node(penalty, *this); (*this)[last].end > penalty.due) {
            costs[last].total = costs[last].by_job += penalty.weight;
            late_.push_back(last);
            late_weight_ += penalty.weight;
        }
    }
    // Written without branches, which the processor could not predict here.
    critical_.resize(end_rank() - first_rank());
    int* next_critical = critical_.data();
    for (int rank = end_rank() - 1, first = first_rank(); rank >= first; --rank) {
        const int node = ranked[rank];
        const Wrapping total = costs[node].total;
        const int in_job = job_cause(node);
        const int queues = -static_cast<int>(machine_delay(node) > 0);
        const int earlier = (in_job & ~queues) | ((*this)[node].machine_previous & queues);
        costs[node].cause = earlier;
        costs[earlier].total += total;
        costs[earlier].by_job += total & ~static_cast<Wrapping>(Time{queues});
        *next_critical = node;
        next_critical += total != 0 ? 1 : 0;
    }
    critical_.resize(next_critical - critical_.data());
}

template <class Availability>
void WeightedSum<Availability>::find_critical_path(Random& random, std::vector<int>& path) const {
    bool queues = false;
    path.clear();
    for (int draw = 0; draw < sum_search.most_draws && !queues && !late_.empty(); ++draw) {
        path.clear();
        for (int node = random.pick(late_); (*this)[node].movable; node = cause(node)) {
            path.push_back(node);
            queues = queues || cause(node) == (*this)[node].machine_previous;
        }
    }
    std::reverse(path.begin(), path.end());
}

template <class Availability>
template <class Selector>
void WeightedSum<Availability>::conclude(Selector& selector) {
    const auto is_less_promising = [](const TabuMove& a, const TabuMove& b) {
        return a.estimate < b.estimate;
    };
    for (int examined = 0; examined < sum_search.most_examined && !offered_.empty(); ++examined) {
        const auto next = std::min_element(offered_.begin(), offered_.end(), is_less_promising);
        TabuMove move = std::exchange(*next, offered_.back());
        offered_.pop_back();
        if (!selector.could_win(move.estimate, 0)) {
            break;
        }
        const Time highest = std::min(selector.highest_useful(move), limits::max_value);
        const auto reached =
            move.estimate <= highest ? attempt(move, highest - value_) : std::nullopt;
        if (reached) {
            take_back();
        }
        move.estimate = reached.value_or(highest + 1);
        selector.consider(move);
        if (reached && *reached < value_) {
            break;
        }
    }
    offered_.clear();
}

} // namespace flexshop

#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/penalties.hpp"

#include <limits>
#include <optional>
#include <utility>

namespace flexshop {

/// A timed graph whose objective is a sum of penalties.
///
/// Each operation waits for one other, its cause, so the longest paths to the late jobs form a
/// tree. An operation's pull is the weight of the late jobs that hang on it. The weighted length of
/// that old tree bounds the value after a move from below, and each operation that is retimed
/// raises the bound by its pull times the gap that has opened between it and its cause. So a bad
/// move is given up after a few operations, and most are never begun. With downtime, which can
/// swallow a delay further on, the bound is only an estimate.
template <class Pace> class WeightedSum : public TimedGraph {
public:
    static constexpr Time score_scale = 1;

    WeightedSum(const Timing& timing, const OptionTable& options)
        : TimedGraph(timing, options), pace_(timing), whole_(timing), term_of_(size(), -1),
          pulls_(node_count()) {
        for (int index = 0; index < std::ssize(whole_.terms()); ++index) {
            for (const int node : whole_.nodes(whole_.terms()[index])) {
                term_of_[node] = index;
            }
        }
    }

    void load(const Solution& solution) {
        TimedGraph::load(solution);
        widen();
    }
    [[nodiscard]] const Penalties& penalties() const { return whole_; }
    /// While narrowed, only its changes mean anything.
    [[nodiscard]] Time value() const { return value_; }

    /// Confines moves to some ranks of the whole, so that they cost the same in a shop of any size.
    /// The rest of the schedule enters by its pull on them. Until widen(), each further window
    /// must end later than the last, and begin within it.
    void narrow(int first, int end);
    void widen() {
        settle(frozen_count(), size());
        active_ = whole_;
        value_ = active_.sum(*this);
        update_pulls();
    }

    struct Estimate {
        /// In the value; the true change is no lower.
        Time change = 0;
        Time added_work = 0;
    };
    [[nodiscard]] Estimate estimate(const TabuMove& move) const {
        Wrapping change = 0;
        const Time added_work = preview(
            pace_, move, [](int /*machine*/, Time work) { return work; },
            [&](int node, Time end) { change += pulls_[node].by_job * (end - (*this)[node].end); },
            [&](int node, Time end) { change += pulls_[node].total * (end - (*this)[node].end); });
        return {static_cast<Time>(change), added_work};
    }
    /// Makes `move` if that raises the value by at most `allowance`. The pulls stay as they were,
    /// and mislead more with each move until update_pulls().
    bool try_move(const TabuMove& move, Time allowance) {
        const std::optional<Time> reached = attempt(move, allowance);
        if (reached) {
            keep();
            value_ = *reached;
        }
        return reached.has_value();
    }
    void update_pulls();
    /// The operations with a pull, latest first.
    [[nodiscard]] std::span<const int> critical() const { return critical_; }
    /// Of the late jobs whose paths reach into the confines.
    [[nodiscard]] double late_weight() const { return static_cast<double>(late_weight_); }
    [[nodiscard]] int cause(int node) const { return pulls_[node].cause; }

    void apply(const TabuMove& move) {
        try_move(move, std::numeric_limits<Time>::max());
        update_pulls();
    }
    /// A longest path to a random late job, first operation first. Jobs that never wait for a
    /// machine are passed over a few times.
    void find_critical_path(Random& random, std::vector<int>& path) const;
    /// Collects the moves of one step of a tabu search.
    template <class Judge> void offer(TabuMove move, Judge& /*judge*/) {
        move.estimate =
            value_ + std::clamp(estimate(move).change, -value_, limits::max_value - value_);
        offered_.push_back(move);
    }
    /// Tells the judge their true values, most promising first, until one gains or none is left
    /// that could win.
    template <class Judge> void conclude(Judge& judge);

private:
    using Wrapping = Penalties::Wrapping;

    struct Pull {
        Wrapping total = 0;
        /// The part that does not come from the next operation on the machine.
        Wrapping by_job = 0;
        int cause = 0;
    };

    void settle(int first, int end) {
        confine(first, end);
        retime(pace_, [](int /*node*/) { return true; });
        keep();
    }
    /// The value after `move`, which is left begun; or nothing, and it is taken back.
    std::optional<Time> attempt(const TabuMove& move, Time allowance);

    Pace pace_;
    Penalties whole_;
    /// By node: the term of the whole that it can end, or -1.
    std::vector<int> term_of_;
    /// The whole, or what stands for it within the confines.
    Penalties active_;
    Time value_ = 0;
    std::vector<Pull> pulls_;
    std::vector<int> critical_;
    /// The last operations of the late jobs.
    std::vector<int> late_;
    Wrapping late_weight_ = 0;
    std::vector<TabuMove> offered_;
};

template <class Pace> void WeightedSum<Pace>::narrow(int first, int end) {
    settle(first, end);
    active_ = {};
    for (int rank = first; rank < end; ++rank) {
        const int node = order()[rank];
        if (term_of_[node] >= 0) {
            if (const Penalties::Term& term = whole_.terms()[term_of_[node]];
                whole_.last_node(term, *this) == node) {
                active_.add(term.due, term.weight, whole_.nodes(term));
            }
        }
        const auto take_pull_of = [&](int next) {
            if ((*this)[next].rank >= end && cause(next) == node && pulls_[next].total != 0) {
                active_.add(0, static_cast<Time>(pulls_[next].total), {&node, 1});
            }
        };
        const int on_machine = (*this)[node].machine_next;
        take_pull_of(on_machine);
        for (const Timing::Arc& arc : timing().successors(node)) {
            if (arc.operation != on_machine) {
                take_pull_of(arc.operation);
            }
        }
    }
    value_ = active_.sum(*this);
    update_pulls();
}

template <class Pace>
std::optional<Time> WeightedSum<Pace>::attempt(const TabuMove& move, Time allowance) {
    if (!begin(move)) {
        return std::nullopt;
    }
    Wrapping bound = 0;
    const Pull* const pulls = pulls_.data();
    const Node* const nodes = &(*this)[0];
    const auto stays_within_allowance = [&bound, pulls, nodes, allowance](int index) {
        const Node& node = nodes[index];
        const Node& earlier = nodes[pulls[index].cause];
        bound += pulls[index].total *
                 ((node.end - node.settled_end) - (earlier.end - earlier.settled_end));
        return static_cast<Time>(bound) <= allowance;
    };
    if (retime(pace_, stays_within_allowance)) {
        const Time reached = active_.sum(*this);
        if (static_cast<Time>(static_cast<Wrapping>(reached) - value_) <= allowance) {
            return reached;
        }
    }
    take_back();
    return std::nullopt;
}

template <class Pace> void WeightedSum<Pace>::update_pulls() {
    const int* const ranked = order().data();
    Pull* const pulls = pulls_.data();
    for (int rank = first_rank(), end = end_rank(); rank < end; ++rank) {
        pulls[ranked[rank]].total = pulls[ranked[rank]].by_job = 0;
    }
    late_.clear();
    late_weight_ = 0;
    for (const Penalties::Term& term : active_.terms()) {
        if (const int last = active_.last_node(term, *this); (*this)[last].end > term.due) {
            pulls[last].total = pulls[last].by_job += term.weight;
            late_.push_back(last);
            late_weight_ += term.weight;
        }
    }
    // Written without branches, which the processor could not predict here.
    critical_.resize(end_rank() - first_rank());
    int* next_critical = critical_.data();
    for (int rank = end_rank() - 1, first = first_rank(); rank >= first; --rank) {
        const int node = ranked[rank];
        const Wrapping total = pulls[node].total;
        const int in_job = job_cause(node);
        const int queues = -static_cast<int>(machine_delay(node) > 0);
        const int earlier = (in_job & ~queues) | ((*this)[node].machine_previous & queues);
        pulls[node].cause = earlier;
        pulls[earlier].total += total;
        pulls[earlier].by_job += total & ~static_cast<Wrapping>(Time{queues});
        *next_critical = node;
        next_critical += total != 0 ? 1 : 0;
    }
    critical_.resize(next_critical - critical_.data());
}

template <class Pace>
void WeightedSum<Pace>::find_critical_path(Random& random, std::vector<int>& path) const {
    constexpr int most_draws = 8;
    bool queues = false;
    path.clear();
    for (int draw = 0; draw < most_draws && !queues && !late_.empty(); ++draw) {
        path.clear();
        for (int node = random.pick(late_); (*this)[node].movable; node = cause(node)) {
            path.push_back(node);
            queues = queues || cause(node) == (*this)[node].machine_previous;
        }
    }
    std::reverse(path.begin(), path.end());
}

template <class Pace> template <class Judge> void WeightedSum<Pace>::conclude(Judge& judge) {
    const auto is_less_promising = [](const TabuMove& a, const TabuMove& b) {
        return a.estimate < b.estimate;
    };
    constexpr int most_examined = 64;
    for (int examined = 0; examined < most_examined && !offered_.empty(); ++examined) {
        const auto next = std::min_element(offered_.begin(), offered_.end(), is_less_promising);
        TabuMove move = std::exchange(*next, offered_.back());
        offered_.pop_back();
        if (!judge.could_win(move.estimate, 0)) {
            break;
        }
        const Time highest = std::min(judge.highest_useful(move), limits::max_value);
        const auto reached =
            move.estimate <= highest ? attempt(move, highest - value_) : std::nullopt;
        if (reached) {
            take_back();
        }
        move.estimate = reached.value_or(highest + 1);
        judge.consider(move);
        if (reached && *reached < value_) {
            break;
        }
    }
    offered_.clear();
}

} // namespace flexshop

#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/constrained_graph.hpp"

#include <cassert>

namespace flexshop {

/// A constrained graph whose objective is the makespan. A move is estimated from the tails of the
/// operations that it touches. In a tail, a pause or a wait for downtime counts as it is now.
template <class Availability> class LongestPath : public ConstrainedGraph {
public:
    static constexpr Time score_scale = 64;

    LongestPath(const Timing& timing, const OptionTable& options)
        : ConstrainedGraph(timing, options), availability_(timing), tails_(node_count()) {}

    void load(const Solution& solution) {
        ConstrainedGraph::load(solution);
        settle();
    }
    /// The move must not make a cycle.
    void apply(const TabuMove& move) {
        [[maybe_unused]] const bool begun = begin(move);
        assert(begun);
        settle();
    }
    [[nodiscard]] Time value() const { return makespan_; }

    /// One longest path, first operation first, with ties broken at random.
    void find_critical_path(Random& random, std::vector<int>& path) const {
        path.clear();
        for (int node = random.pick(last_nodes_); (*this)[node].movable;) {
            path.push_back(node);
            const Time delay = machine_delay(node);
            const bool follow_job = delay == 0 ? random.below(2) == 0 : delay < 0;
            node = follow_job ? job_cause(node) : (*this)[node].machine_previous;
        }
        std::reverse(path.begin(), path.end());
    }

    [[nodiscard]] bool may_reach(int from, int to) const {
        return from == to || (ConstrainedGraph::may_reach(from, to) &&
                              tails_[from].after >= tails_[to].span + tails_[to].after);
    }

    /// Estimates `move` for the selector of a tabu search.
    template <class Selector> void offer(TabuMove move, Selector& selector) const {
        Time longest = 0;
        move.cost = preview(
            availability_, move,
            [&](int machine, Time work) { return selector.cost(machine, work); },
            [&](int node, Time end) { longest = std::max(longest, end + tails_[node].by_job); },
            [&](int node, Time end) { longest = std::max(longest, end + tails_[node].after); });
        move.estimate = longest;
        selector.consider(move);
    }

private:
    struct Tail {
        /// From when the operation could start to its end.
        Time span = 0;
        /// The longest paths from its end: through its successors, and through any node.
        Time by_job = 0;
        Time after = 0;
    };

    void settle() {
        retime(availability_, [](int /*node*/) { return true; });
        keep();
        makespan_ = -1;
        for (int rank = size() - 1; rank >= 0; --rank) {
            const int index = order()[rank];
            const Node& node = (*this)[index];
            Tail tail{span(index)};
            for (const auto& [next, wait] : timing().successors(index)) {
                tail.by_job = std::max(tail.by_job, wait + tails_[next].span + tails_[next].after);
            }
            const Tail& next = tails_[node.machine_next];
            tail.after =
                std::max(tail.by_job, (*this)[node.machine_next].setup + next.span + next.after);
            tails_[index] = tail;
            if (node.end >= makespan_) {
                last_nodes_.resize(node.end > makespan_ ? 0 : last_nodes_.size());
                last_nodes_.push_back(index);
                makespan_ = node.end;
            }
        }
    }

    [[nodiscard]] Time span(int node) const {
        if constexpr (!Availability::uses_calendars) {
            return (*this)[node].duration;
        } else {
            return (*this)[node].end - ready(node) - std::max<Time>(0, machine_delay(node));
        }
    }

    Availability availability_;
    std::vector<Tail> tails_;
    /// Those that end with the schedule.
    std::vector<int> last_nodes_;
    Time makespan_ = 0;
};

} // namespace flexshop

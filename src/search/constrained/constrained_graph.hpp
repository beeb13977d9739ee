#pragma once

#include "search/constrained/timing.hpp"
#include "search/tabu/option_table.hpp"
#include "search/tabu/tabu_move.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace flexshop {

/// The disjunctive graph of a shop with constraints. A move is first begun, then timed for as far
/// as it looks promising, and then kept or taken back.
///
/// A node is an operation, by its number. Each machine has one more, which stands before its first
/// operation and after its last, and the origin precedes whatever has no other predecessor.
class ConstrainedGraph {
public:
    struct Node {
        Time end = 0;
        /// The end before the move that has been begun.
        Time settled_end = 0;
        /// After `predecessor`.
        Time wait = 0;
        Time setup = 0;
        Time duration = 0;
        int predecessor = 0;
        int machine_previous = 0;
        int machine_next = 0;
        /// The index in order(), or -1.
        int rank = -1;
        /// The chosen entry of the option table.
        int entry = 0;
        /// It waits for more than `predecessor`.
        bool joins = false;
        /// Neither frozen, nor a machine's node, nor the origin.
        bool movable = false;
        bool marked = false;
    };

    /// As for Graph.
    static constexpr bool has_quick_moves = false;
    static constexpr bool has_setups = true;

    ConstrainedGraph(const Timing& timing, const OptionTable& options);

    /// Like begin(), this leaves the times to retime().
    void load(const Solution& solution);
    void store(Solution& solution) const;
    /// Sorts the order by time, so that neighbours in the schedule are near in it.
    void sort_order();
    /// Limits moves and timing to these ranks. Later times go stale. It also begins a move that
    /// changes nothing, so that retime() brings these ranks up to date.
    void confine(int first_rank, int end_rank);

    /// False, with nothing changed, if the move makes a cycle or leaves the confines.
    [[nodiscard]] bool begin(const TabuMove& move);
    /// Times the nodes that the move can change, in order, and shows each to `watch`. Once past
    /// all changed arcs, it gives up and returns false if `watch` does.
    template <class Availability, class Watch>
    bool retime(const Availability& availability, Watch watch);
    /// Only after a retime() that went to the end.
    void keep();
    void take_back();

    /// Times just the operations that `move` would shift, and then the next on their machines,
    /// against the present ends of all others. Returns the sum of `cost(machine, added work)`.
    template <class Availability, class Cost, class Shifted, class Following>
    Time preview(const Availability& availability, const TabuMove& move, Cost cost, Shifted shifted,
                 Following following) const;

    [[nodiscard]] Time ready(int node) const {
        const Node& waiting = nodes_[node];
        return waiting.joins ? ready_after_all(node)
                             : nodes_[waiting.predecessor].end + waiting.wait;
    }
    /// The predecessor that makes a movable `node` ready, or the origin.
    [[nodiscard]] int job_cause(int node) const {
        return nodes_[node].joins ? joined_cause(node) : nodes_[node].predecessor;
    }
    /// How much longer a movable `node` waits for its machine than for its predecessors.
    [[nodiscard]] Time machine_delay(int node) const {
        return nodes_[nodes_[node].machine_previous].end + nodes_[node].setup - ready(node);
    }
    /// False only if no path leads from the one operation to the other.
    [[nodiscard]] bool may_reach(int from, int to) const {
        const Node& target = nodes_[to];
        return from == to || (nodes_[from].rank < target.rank &&
                              nodes_[from].end <= target.end - target.duration);
    }
    /// The machine's last operation that ends by `time`, or else its own node.
    [[nodiscard]] int last_ending_by(int machine, Time time) const;

    [[nodiscard]] const Timing& timing() const { return timing_; }
    [[nodiscard]] const OptionTable& options() const { return options_; }
    [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] int node_count() const { return static_cast<int>(nodes_.size()); }
    [[nodiscard]] static int operation_of(int node) { return node; }
    [[nodiscard]] int machine_of(int node) const { return modes_[nodes_[node].entry].machine; }
    [[nodiscard]] Time setup(int from_entry, int to_entry) const {
        return timing_.setup(modes_[from_entry], modes_[to_entry]);
    }
    /// A topological order of the operations, with the frozen ones first.
    [[nodiscard]] const std::vector<int>& order() const { return order_; }
    [[nodiscard]] int frozen_count() const { return frozen_count_; }
    [[nodiscard]] int first_rank() const { return first_rank_; }
    [[nodiscard]] int end_rank() const { return end_rank_; }
    [[nodiscard]] int machine_count() const { return static_cast<int>(loads_.size()); }
    /// Both count durations and setups.
    [[nodiscard]] Time machine_load(int machine) const { return loads_[machine]; }
    [[nodiscard]] Time workload() const { return workload_; }
    /// The sum of the times at which the machines come free.
    [[nodiscard]] double total_exit_length() const;

private:
    /// Where a node was before a move.
    struct Departure {
        int node;
        int entry;
        int previous;
    };

    [[nodiscard]] Time ready_after_all(int node) const;
    [[nodiscard]] int joined_cause(int node) const;
    [[nodiscard]] bool relocate(int node, int entry, int previous);
    void unlink(int node);
    void link(int node, int entry, int previous);
    void set_up(int node);
    template <int direction> bool shift_in_order(int node, int past);

    const Timing& timing_;
    const OptionTable& options_;
    int size_;
    int frozen_count_ = 0;
    /// By entry, and then how each machine opens.
    std::vector<Timing::Mode> modes_;
    std::vector<Node> nodes_;
    std::vector<int> order_;
    std::vector<int> settled_order_;
    /// By machine, its node and its operations. Moves enter when they are kept.
    std::vector<std::vector<int>> sequences_;
    std::vector<Time> loads_;
    Time workload_ = 0;
    int first_rank_ = 0;
    int end_rank_ = 0;

    /// The move that has been begun. Ranks from `first_changed_` up to `end_reordered_` may hold
    /// other nodes, up to `end_relinked_` have other arcs, and up to `end_retimed_` other ends.
    std::vector<Departure> departures_;
    int first_changed_ = 0;
    int end_reordered_ = 0;
    int end_relinked_ = 0;
    int end_retimed_ = 0;
    std::vector<int> shifted_;
};

template <class Availability, class Watch>
bool ConstrainedGraph::retime(const Availability& availability, Watch watch) {
    Node* const nodes = nodes_.data();
    const int* const order = order_.data();
    const auto time = [&](int index) {
        Node& node = nodes[index];
        node.end =
            availability.end(index, modes_[node.entry].machine, nodes[node.machine_previous].end,
                             node.setup, ready(index), node.duration);
    };
    std::for_each(order + first_changed_, order + end_relinked_, time);
    std::for_each(order + first_changed_, order + end_relinked_, watch);
    for (int rank = end_relinked_, end = end_rank_; rank < end; ++rank) {
        if constexpr (Availability::uses_calendars) {
            // Downtime absorbs many delays, and a look at a calendar costs more than this test.
            const Node& node = nodes[order[rank]];
            const Node& in_job = nodes[node.predecessor];
            const Node& on_machine = nodes[node.machine_previous];
            if (((in_job.end ^ in_job.settled_end) | (on_machine.end ^ on_machine.settled_end) |
                 static_cast<Time>(node.joins)) == 0) {
                continue;
            }
        }
        time(order[rank]);
        if (!watch(order[rank])) {
            end_retimed_ = rank + 1;
            return false;
        }
    }
    end_retimed_ = end_rank_;
    return true;
}

template <class Availability, class Cost, class Shifted, class Following>
Time ConstrainedGraph::preview(const Availability& availability, const TabuMove& move, Cost cost,
                               Shifted shifted, Following following) const {
    Time total = 0;
    Time free = 0;
    int last_entry = 0;
    const auto start_after = [&](int node) {
        free = nodes_[node].end;
        last_entry = nodes_[node].entry;
    };
    const auto append = [&](int node, int entry) {
        const Timing::Mode& mode = modes_[entry];
        const Time changeover = timing_.setup(modes_[last_entry], mode);
        total += cost(mode.machine, changeover + mode.duration) -
                 cost(machine_of(node), nodes_[node].setup + nodes_[node].duration);
        last_entry = entry;
        return free = availability.end(node, mode.machine, free, changeover, ready(node),
                                       mode.duration);
    };
    const auto shift = [&](int node, int entry) { shifted(node, append(node, entry)); };
    const auto shift_between = [&](int first, int end) {
        for (int node = first; node != end; node = nodes_[node].machine_next) {
            shift(node, nodes_[node].entry);
        }
    };
    const auto finish_with = [&](int node) {
        if (nodes_[node].movable) {
            following(node, append(node, nodes_[node].entry));
        }
    };

    const Node& moving = nodes_[move.node];
    const Node& other = nodes_[move.other];
    switch (move.kind) {
    case TabuMove::Kind::later:
        start_after(moving.machine_previous);
        shift_between(moving.machine_next, other.machine_next);
        shift(move.node, move.entry);
        finish_with(other.machine_next);
        return total;
    case TabuMove::Kind::earlier:
        start_after(other.machine_previous);
        shift(move.node, move.entry);
        shift_between(move.other, move.node);
        break;
    case TabuMove::Kind::transfer:
    case TabuMove::Kind::exchange:
        start_after(move.kind == TabuMove::Kind::transfer ? move.other : other.machine_previous);
        shift(move.node, move.entry);
        finish_with(other.machine_next);
        start_after(moving.machine_previous);
        if (move.kind == TabuMove::Kind::exchange) {
            shift(move.other, move.other_entry);
        }
        break;
    }
    finish_with(moving.machine_next);
    return total;
}

} // namespace flexshop

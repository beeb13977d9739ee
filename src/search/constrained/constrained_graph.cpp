#include "search/constrained/constrained_graph.hpp"

#include <algorithm>

namespace flexshop {

ConstrainedGraph::ConstrainedGraph(const Timing& timing, const OptionTable& options)
    : timing_(timing), options_(options), size_(timing.instance().operation_count()),
      nodes_(size_ + timing.instance().machine_count() + 1),
      sequences_(timing.instance().machine_count()), loads_(sequences_.size()) {
    const Instance& instance = timing.instance();
    const int origin = node_count() - 1;
    for (int operation = 0; operation < size_; ++operation) {
        for (int entry = options.begin(operation); entry < options.begin(operation + 1); ++entry) {
            modes_.push_back(timing.mode(operation, options[entry].option));
        }
        Node& node = nodes_[operation];
        node.predecessor = node.machine_previous = node.machine_next = origin;
        node.wait = timing.earliest(operation);
        if (const Placement* kept = timing.frozen(operation)) {
            node.end = node.settled_end = kept->end;
            node.entry = options.find(operation, kept->machine);
            ++frozen_count_;
            continue;
        }
        node.movable = true;
        if (const auto arcs = timing.predecessors(operation); !arcs.empty()) {
            const auto [first, wait] = arcs.front();
            const bool covers_release =
                node.wait == 0 || (timing.frozen(first) == nullptr &&
                                   timing.earliest(first) >= timing.earliest(operation));
            node.joins = arcs.size() > 1 || !covers_release;
            node.predecessor = first;
            node.wait = wait;
        }
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        Node& node = nodes_[size_ + machine];
        node.end = node.settled_end = timing.opening(machine).free;
        node.entry = static_cast<int>(modes_.size());
        modes_.push_back(timing.opening(machine).last);
    }
}

void ConstrainedGraph::load(const Solution& solution) {
    for (int machine = 0; machine < machine_count(); ++machine) {
        const int node = size_ + machine;
        nodes_[node].machine_previous = nodes_[node].machine_next = node;
        sequences_[machine].assign(1, node);
        loads_[machine] = 0;
    }
    workload_ = 0;
    order_ = solution.sequence;
    std::stable_partition(order_.begin(), order_.end(),
                          [&](int node) { return !nodes_[node].movable; });
    for (int rank = 0; rank < size_; ++rank) {
        const int node = order_[rank];
        nodes_[node].rank = rank;
        if (nodes_[node].movable) {
            const int entry = options_.entry_of(node, solution.assignment[node]);
            std::vector<int>& sequence = sequences_[options_[entry].machine];
            link(node, entry, sequence.back());
            sequence.push_back(node);
        }
    }
    settled_order_ = order_;
    confine(frozen_count_, size_);
}

void ConstrainedGraph::store(Solution& solution) const {
    solution.sequence = order_;
    solution.assignment.resize(size_);
    for (int node = 0; node < size_; ++node) {
        solution.assignment[node] = options_[nodes_[node].entry].option;
    }
}

void ConstrainedGraph::sort_order() {
    // No key falls along an arc, and a stable sort keeps equal ones in their feasible order.
    std::stable_sort(order_.begin() + frozen_count_, order_.end(), [&](int a, int b) {
        return nodes_[a].end - nodes_[a].duration < nodes_[b].end - nodes_[b].duration;
    });
    for (int rank = 0; rank < size_; ++rank) {
        nodes_[order_[rank]].rank = rank;
    }
    settled_order_ = order_;
}

void ConstrainedGraph::confine(int first_rank, int end_rank) {
    first_changed_ = end_reordered_ = end_retimed_ = first_rank_ = first_rank;
    end_relinked_ = end_rank_ = end_rank;
}

bool ConstrainedGraph::begin(const TabuMove& move) {
    first_changed_ = size_;
    end_reordered_ = end_relinked_ = end_retimed_ = 0;
    const int old_previous = nodes_[move.node].machine_previous;
    const bool goes_after =
        move.kind == TabuMove::Kind::later || move.kind == TabuMove::Kind::transfer;
    if (relocate(move.node, move.entry,
                 goes_after ? move.other : nodes_[move.other].machine_previous) &&
        (move.kind != TabuMove::Kind::exchange ||
         relocate(move.other, move.other_entry, old_previous))) {
        end_relinked_ = std::max(end_relinked_, end_reordered_);
        return true;
    }
    take_back();
    return false;
}

bool ConstrainedGraph::relocate(int node, int entry, int previous) {
    const Node& moving = nodes_[node];
    const int next = nodes_[previous].machine_next;
    const int rank_before = nodes_[previous].rank;
    const int rank_after = nodes_[next].movable ? nodes_[next].rank : moving.rank;
    const int first = std::min(moving.rank, rank_after);
    const int last =
        std::max({moving.rank, nodes_[moving.machine_next].rank, rank_before, rank_after});
    if (first < first_rank_ || last >= end_rank_) {
        return false;
    }
    first_changed_ = std::min(first_changed_, first);
    end_relinked_ = std::max(end_relinked_, last + 1);
    departures_.push_back({node, moving.entry, moving.machine_previous});
    unlink(node);
    link(node, entry, previous);
    if (rank_before > moving.rank) {
        end_reordered_ = std::max(end_reordered_, rank_before + 1);
        return shift_in_order<1>(node, previous);
    }
    if (rank_after < moving.rank) {
        end_reordered_ = std::max(end_reordered_, moving.rank + 1);
        return shift_in_order<-1>(node, next);
    }
    return true;
}

void ConstrainedGraph::unlink(int node) {
    const Node& leaving = nodes_[node];
    nodes_[leaving.machine_previous].machine_next = leaving.machine_next;
    nodes_[leaving.machine_next].machine_previous = leaving.machine_previous;
    loads_[machine_of(node)] -= leaving.setup + leaving.duration;
    workload_ -= leaving.setup + leaving.duration;
    set_up(leaving.machine_next);
}

void ConstrainedGraph::link(int node, int entry, int previous) {
    Node& joining = nodes_[node];
    joining.entry = entry;
    joining.duration = modes_[entry].duration;
    joining.setup = setup(nodes_[previous].entry, entry);
    joining.machine_previous = previous;
    joining.machine_next = nodes_[previous].machine_next;
    nodes_[previous].machine_next = node;
    nodes_[joining.machine_next].machine_previous = node;
    loads_[machine_of(node)] += joining.setup + joining.duration;
    workload_ += joining.setup + joining.duration;
    set_up(joining.machine_next);
}

/// Gives a node the setup that its new neighbour calls for.
void ConstrainedGraph::set_up(int node) {
    if (Node& next = nodes_[node]; next.movable) {
        const Time added = setup(nodes_[next.machine_previous].entry, next.entry) - next.setup;
        next.setup += added;
        loads_[machine_of(node)] += added;
        workload_ += added;
    }
}

/// Moves `node` beyond `past` in the order, along with what depends on it in between. False if
/// `past` itself does.
template <int direction> bool ConstrainedGraph::shift_in_order(int node, int past) {
    const int stop = nodes_[past].rank + direction;
    int free_rank = nodes_[node].rank;
    const auto mark_dependants = [&](int taken, bool marked) {
        const Node& from = nodes_[taken];
        nodes_[direction > 0 ? from.machine_next : from.machine_previous].marked = marked;
        for (const auto& arc :
             direction > 0 ? timing_.successors(taken) : timing_.predecessors(taken)) {
            nodes_[arc.operation].marked = marked;
        }
    };
    shifted_.assign(1, node);
    mark_dependants(node, true);
    for (int rank = free_rank + direction; rank != stop; rank += direction) {
        if (const int current = order_[rank]; nodes_[current].marked) {
            shifted_.push_back(current);
            mark_dependants(current, true);
        } else {
            order_[free_rank] = current;
            nodes_[current].rank = free_rank;
            free_rank += direction;
        }
    }
    for (const int taken : shifted_) {
        order_[free_rank] = taken;
        nodes_[taken].rank = free_rank;
        free_rank += direction;
        mark_dependants(taken, false);
    }
    return shifted_.back() != past;
}

void ConstrainedGraph::keep() {
    for (int rank = first_changed_; rank < end_retimed_; ++rank) {
        Node& node = nodes_[order_[rank]];
        node.settled_end = node.end;
    }
    for (int rank = first_changed_; rank < end_reordered_; ++rank) {
        settled_order_[rank] = order_[rank];
    }
    for (const Departure& departure : departures_) {
        std::vector<int>& left = sequences_[modes_[departure.entry].machine];
        left.erase(std::find(left.begin(), left.end(), departure.node));
    }
    for (const Departure& departure : departures_) {
        std::vector<int>& joined = sequences_[machine_of(departure.node)];
        const int previous = nodes_[departure.node].machine_previous;
        joined.insert(std::find(joined.begin(), joined.end(), previous) + 1, departure.node);
    }
    departures_.clear();
}

void ConstrainedGraph::take_back() {
    for (int rank = first_changed_; rank < end_retimed_; ++rank) {
        Node& node = nodes_[order_[rank]];
        node.end = node.settled_end;
    }
    for (int rank = first_changed_; rank < end_reordered_; ++rank) {
        order_[rank] = settled_order_[rank];
        nodes_[order_[rank]].rank = rank;
    }
    for (; !departures_.empty(); departures_.pop_back()) {
        const auto [node, entry, previous] = departures_.back();
        unlink(node);
        link(node, entry, previous);
    }
}

Time ConstrainedGraph::ready_after_all(int node) const {
    Time time = timing_.earliest(node);
    for (const auto& [earlier, wait] : timing_.predecessors(node)) {
        time = std::max(time, nodes_[earlier].end + wait);
    }
    return time;
}

int ConstrainedGraph::last_ending_by(int machine, Time time) const {
    const std::vector<int>& sequence = sequences_[machine];
    std::size_t place = 0;
    for (std::size_t count = sequence.size(); count > 1;) {
        const std::size_t half = count / 2;
        const Node& node = nodes_[sequence[place + half]];
        // Ends beyond the confines may be stale.
        place += node.end <= time && node.rank < end_rank_ ? half : 0;
        count -= half;
    }
    return sequence[place];
}

int ConstrainedGraph::joined_cause(int node) const {
    const Time time = ready_after_all(node);
    for (const auto& [earlier, wait] : timing_.predecessors(node)) {
        if (nodes_[earlier].end + wait == time) {
            return earlier;
        }
    }
    return node_count() - 1;
}

double ConstrainedGraph::total_exit_length() const {
    double total = 0;
    for (const std::vector<int>& sequence : sequences_) {
        total += static_cast<double>(nodes_[sequence.back()].end);
    }
    return total;
}

} // namespace flexshop

#include "search/tabu/graph.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace flexshop {

Graph::Graph(const Instance& instance, const OptionTable& options)
    : instance_(instance), options_(options), sequences_(instance.machine_count()),
      loads_(instance.machine_count()), last_of_job_(instance.job_count(), -1) {}

void Graph::load(std::span<const int> operations, std::span<const int> assignment,
                 const Frontier& before, const Frontier& after) {
    size_ = static_cast<int>(operations.size());
    nodes_.assign(size_, {});
    const auto add_boundary = [&](Time end, Time tail) {
        nodes_.push_back({.end = end, .tail = tail});
        return static_cast<int>(nodes_.size()) - 1;
    };
    for (int machine = 0; machine < instance_.machine_count(); ++machine) {
        sequences_[machine].assign(2,
                                   add_boundary(before.machine[machine], after.machine[machine]));
        loads_[machine] = before.machine[machine] + after.machine[machine];
    }

    workload_ = 0;
    for (int node = 0; node < size_; ++node) {
        const int operation = operations[node];
        const int job = instance_.job_of(operation);
        const int previous = std::exchange(last_of_job_[job], node);
        const int boundary = previous < 0 ? add_boundary(before.job[job], after.job[job])
                                          : std::exchange(nodes_[previous].job_next, node);
        Node& added = nodes_[node];
        added.job_previous = previous < 0 ? boundary : previous;
        added.job_next = boundary;
        added.rank = node;
        added.operation = operation;
        added.entry = options_.entry_of(operation, assignment[operation]);
        const std::vector<int>& sequence = sequences_[options_[added.entry].machine];
        link(node, sequence[sequence.size() - 2]);
    }

    job_exits_.clear();
    for (int node = 0; node < size_; ++node) {
        last_of_job_[instance_.job_of(operations[node])] = -1;
        if (const int next = nodes_[node].job_next; !is_operation(next) && nodes_[next].tail > 0) {
            job_exits_.push_back(node);
        }
    }
    order_.resize(size_);
    std::iota(order_.begin(), order_.end(), 0);
    first_stale_ = 0;
    last_stale_ = size_ - 1;
    update();
}

void Graph::unlink(int node) {
    const Node& leaving = nodes_[node];
    std::vector<int>& sequence = sequences_[leaving.machine];
    sequence.erase(sequence.begin() + leaving.place);
    for (int place = leaving.place; place + 1 < std::ssize(sequence); ++place) {
        nodes_[sequence[place]].place = place;
    }
    nodes_[leaving.machine_previous].machine_next = leaving.machine_next;
    nodes_[leaving.machine_next].machine_previous = leaving.machine_previous;
    loads_[leaving.machine] -= leaving.duration;
    workload_ -= leaving.duration;
}

/// A boundary node keeps place 0, the front of its sequence.
void Graph::link(int node, int previous) {
    Node& joining = nodes_[node];
    joining.machine = options_[joining.entry].machine;
    joining.duration = options_[joining.entry].duration;
    std::vector<int>& sequence = sequences_[joining.machine];
    const int first_moved = nodes_[previous].place + 1;
    joining.machine_previous = previous;
    joining.machine_next = sequence[first_moved];
    nodes_[previous].machine_next = node;
    nodes_[joining.machine_next].machine_previous = node;
    sequence.insert(sequence.begin() + first_moved, node);
    for (int place = first_moved; place + 1 < std::ssize(sequence); ++place) {
        nodes_[sequence[place]].place = place;
    }
    loads_[joining.machine] += joining.duration;
    workload_ += joining.duration;
}

void Graph::move(int node, int entry, int previous) {
    // The old neighbours lie on either side of the old rank, so the stale range covers them.
    mark_changed(nodes_[node].rank, nodes_[node].rank);
    unlink(node);
    nodes_[node].entry = entry;
    link(node, previous);
    repair_order(node);
}

void Graph::mark_changed(int first_rank, int last_rank) {
    first_stale_ = std::min(first_stale_, first_rank);
    last_stale_ = std::max(last_stale_, last_rank);
}

void Graph::repair_order(int node) {
    const Node& moved = nodes_[node];
    if (is_operation(moved.machine_previous) && nodes_[moved.machine_previous].rank > moved.rank) {
        mark_changed(moved.rank, nodes_[moved.machine_previous].rank);
        shift_in_order<1>(node, moved.machine_previous);
    } else if (is_operation(moved.machine_next) && nodes_[moved.machine_next].rank < moved.rank) {
        mark_changed(nodes_[moved.machine_next].rank, moved.rank);
        shift_in_order<-1>(node, moved.machine_next);
    }
}

/// Moves `node` beyond `past` in the order, along with what depends on it in between.
template <int direction> void Graph::shift_in_order(int node, int past) {
    const int stop = nodes_[past].rank + direction;
    int free_rank = nodes_[node].rank;
    shifted_.assign(1, node);
    nodes_[node].marked = true;
    for (int rank = free_rank + direction; rank != stop; rank += direction) {
        const int current = order_[rank];
        Node& passed = nodes_[current];
        const int in_job = direction > 0 ? passed.job_previous : passed.job_next;
        const int on_machine = direction > 0 ? passed.machine_previous : passed.machine_next;
        if (nodes_[in_job].marked || nodes_[on_machine].marked) {
            passed.marked = true;
            shifted_.push_back(current);
        } else {
            order_[free_rank] = current;
            passed.rank = free_rank;
            free_rank += direction;
        }
    }
    assert(!nodes_[past].marked && "the move makes a cycle");
    for (const int current : shifted_) {
        order_[free_rank] = current;
        nodes_[current].rank = free_rank;
        nodes_[current].marked = false;
        free_rank += direction;
    }
}

/// Visits each operation through which a path can leave the graph, and the longest such path.
template <class Visit> void Graph::for_each_exit(Visit visit) const {
    for (const std::vector<int>& sequence : sequences_) {
        if (const int last = sequence.end()[-2]; is_operation(last)) {
            visit(last, nodes_[last].end + nodes_[sequence.back()].tail);
        }
    }
    for (const int last : job_exits_) {
        visit(last, nodes_[last].end + nodes_[nodes_[last].job_next].tail);
    }
}

void Graph::update() {
    Node* const nodes = nodes_.data();
    const int* const order = order_.data();
    for (int rank = first_stale_, count = size_; rank < count; ++rank) {
        Node& node = nodes[order[rank]];
        node.end = std::max(nodes[node.job_previous].end, nodes[node.machine_previous].end) +
                   node.duration;
    }
    for (int rank = last_stale_; rank >= 0; --rank) {
        Node& node = nodes[order[rank]];
        node.tail =
            std::max(nodes[node.job_next].tail, nodes[node.machine_next].tail) + node.duration;
    }
    first_stale_ = size_;
    last_stale_ = -1;
    Time longest = 0;
    for_each_exit([&](int /*node*/, Time length) { longest = std::max(longest, length); });
    makespan_ = longest;
}

double Graph::total_exit_length() const {
    double total = 0;
    for (const std::vector<int>& sequence : sequences_) {
        total += static_cast<double>(nodes_[sequence.end()[-2]].end + nodes_[sequence.back()].tail);
    }
    return total;
}

void Graph::find_critical_path(Random& random, std::vector<int>& path) const {
    int node = 0;
    int ties = 0;
    for_each_exit([&](int last, Time length) {
        if (length == makespan_ && random.below(++ties) == 0) {
            node = last;
        }
    });
    path.clear();
    while (is_operation(node)) {
        path.push_back(node);
        const Node& current = nodes_[node];
        const Time by_job = nodes_[current.job_previous].end;
        const Time by_machine = nodes_[current.machine_previous].end;
        const bool follow_job = by_job == by_machine ? random.below(2) == 0 : by_job > by_machine;
        node = follow_job ? current.job_previous : current.machine_previous;
    }
    std::reverse(path.begin(), path.end());
}

} // namespace flexshop

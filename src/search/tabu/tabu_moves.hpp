#pragma once

#include "search/tabu/graph.hpp"
#include "search/tabu/tabu_move.hpp"

#include <algorithm>

/// The neighbourhood of the tabu search. Every move that is offered keeps the graph acyclic.
namespace flexshop {

inline void apply_move(Graph& graph, const TabuMove& move) {
    const int old_previous = graph[move.node].machine_previous;
    switch (move.kind) {
    case TabuMove::Kind::later:
    case TabuMove::Kind::transfer:
        graph.move(move.node, move.entry, move.other);
        break;
    case TabuMove::Kind::earlier:
        graph.move(move.node, move.entry, graph[move.other].machine_previous);
        break;
    case TabuMove::Kind::exchange:
        graph.move(move.node, move.entry, graph[move.other].machine_previous);
        graph.move(move.other, move.other_entry, old_previous);
        break;
    }
    graph.update();
}

/// The longest paths through consecutive operations of one machine. Two such runs join in constant
/// time, so a block of b operations has all its N7 moves estimated in O(b).
struct BlockPaths {
    /// Along the machine, from the first start to the last end.
    Time across;
    /// In by a job, out along the machine.
    Time from_job;
    /// In along the machine, out by a job.
    Time to_job;
    /// In by a job and out by one.
    Time between_jobs;

    static BlockPaths of(const Graph& graph, int node) {
        const Graph::Node& only = graph[node];
        const Time head = graph[only.job_previous].end;
        const Time rest = only.duration + graph[only.job_next].tail;
        return {only.duration, head + only.duration, rest, head + rest};
    }

    [[nodiscard]] BlockPaths then(const BlockPaths& next) const {
        return {across + next.across, std::max(from_job + next.across, next.from_job),
                std::max(to_job, across + next.to_job),
                std::max({between_jobs, next.between_jobs, from_job + next.to_job})};
    }

    /// With the machine free at `ready`, and `tail` to run on it afterwards.
    [[nodiscard]] Time longest_path(Time ready, Time tail) const {
        return std::max({between_jobs, ready + to_job, std::max(ready + across, from_job) + tail});
    }
};

/// Whether `node` can go right after `past`, a later operation of its block, without a cycle.
inline bool can_go_later(const Graph& graph, int node, int past) {
    const Graph::Node& next = graph[graph[node].job_next];
    return graph[past].tail > next.tail - next.duration && past != graph[node].job_next;
}

/// The mirror image of can_go_later.
inline bool can_go_earlier(const Graph& graph, int node, int past) {
    const int previous = graph[node].job_previous;
    return graph[past].end > graph[previous].start() && past != previous;
}

/// Offers the N7 moves of a critical block of two or more: an operation goes to either end of the
/// block, or an end operation goes inside.
template <class Selector>
void offer_block_moves(const Graph& graph, std::span<const int> block, Selector& selector) {
    const int last = static_cast<int>(block.size()) - 1;
    const auto offer_later = [&](int node, int past, const BlockPaths& passed) {
        if (can_go_later(graph, node, past)) {
            const Time estimate = passed.then(BlockPaths::of(graph, node))
                                      .longest_path(graph[graph[node].machine_previous].end,
                                                    graph[graph[past].machine_next].tail);
            selector.consider(
                {TabuMove::Kind::later, node, past, graph[node].entry, -1, estimate, 0});
        }
    };
    const auto offer_earlier = [&](int node, int past, const BlockPaths& passed) {
        if (can_go_earlier(graph, node, past)) {
            const Time estimate = BlockPaths::of(graph, node)
                                      .then(passed)
                                      .longest_path(graph[graph[past].machine_previous].end,
                                                    graph[graph[node].machine_next].tail);
            selector.consider(
                {TabuMove::Kind::earlier, node, past, graph[node].entry, -1, estimate, 0});
        }
    };
    // Where the path enters or leaves along the machine, a new first or last operation is no gain.
    const Graph::Node& front = graph[block.front()];
    const Graph::Node& back = graph[block.back()];
    const bool front_matters = front.start() > graph[front.machine_previous].end;
    const bool back_matters = back.tail - back.duration > graph[back.machine_next].tail;

    // In a long block most moves would make a cycle, so `reach` is the furthest that makes none.
    if (front_matters) {
        int reach = last;
        while (reach > 1 && !can_go_later(graph, block[0], block[reach]) &&
               !can_go_earlier(graph, block[reach], block[0])) {
            --reach;
        }
        BlockPaths after_first = BlockPaths::of(graph, block[1]);
        BlockPaths from_first = BlockPaths::of(graph, block[0]).then(after_first);
        offer_later(block[0], block[1], after_first);
        for (int index = 2; index <= reach; ++index) {
            const BlockPaths next = BlockPaths::of(graph, block[index]);
            after_first = after_first.then(next);
            offer_later(block[0], block[index], after_first);
            offer_earlier(block[index], block[0], from_first);
            from_first = from_first.then(next);
        }
    }
    if (back_matters) {
        // Moves between the two ends have been offered above.
        const int lowest = front_matters ? 1 : 0;
        int reach = lowest;
        while (reach < last - 1 && !can_go_earlier(graph, block[last], block[reach]) &&
               !can_go_later(graph, block[reach], block[last])) {
            ++reach;
        }
        BlockPaths before_last = BlockPaths::of(graph, block[last - 1]);
        BlockPaths to_last = before_last.then(BlockPaths::of(graph, block[last]));
        if (last - 1 >= lowest) {
            offer_earlier(block[last], block[last - 1], before_last);
        }
        for (int index = last - 2; index >= reach; --index) {
            const BlockPaths previous = BlockPaths::of(graph, block[index]);
            before_last = previous.then(before_last);
            offer_earlier(block[last], block[index], before_last);
            offer_later(block[index], block[last], to_last);
            to_last = previous.then(to_last);
        }
    }
}

/// The place of the last node in `sequence` that ends by `time`, or 0. Written without branches,
/// which the processor could not predict here.
inline int last_place_ending_by(const Graph& graph, std::span<const int> sequence, Time time) {
    int place = 0;
    for (int count = static_cast<int>(sequence.size()) - 1; count > 1;) {
        const int half = count / 2;
        place += graph[sequence[place + half]].end <= time ? half : 0;
        count -= half;
    }
    return place;
}

/// Offers the moves of `node` to the machine of `entry`: into each place that makes no cycle
/// (Mastrolilli and Gambardella), and in exchange for an operation there.
template <class Selector>
void offer_machine_moves(const Graph& graph, const OptionTable& options, int node, int entry,
                         Selector& selector) {
    const Graph::Node& moving = graph[node];
    const Time head = graph[moving.job_previous].end;
    const Time tail = graph[moving.job_next].tail;
    const Time duration = options[entry].duration;
    const int machine = options[entry].machine;
    const Time cost =
        selector.cost(machine, duration) - selector.cost(moving.machine, moving.duration);
    if (!selector.could_win(head + duration + tail, cost)) {
        return;
    }
    const std::span<const int> sequence = graph.sequence(machine);
    int place = last_place_ending_by(graph, sequence, head);
    int previous = sequence[place];
    // Only operations of no duration can hide a successor of `node` this early.
    if (moving.duration == 0 && place > 0 && graph[previous].end == head &&
        graph[previous].tail <= tail) {
        return;
    }
    const Time vacated_ready = graph[moving.machine_previous].end;
    const Time vacated_tail = graph[moving.machine_next].tail;
    for (Time end = std::max(head, graph[previous].end) + duration;;) {
        const int next = sequence[++place];
        const Graph::Node& other = graph[next];
        selector.consider({TabuMove::Kind::transfer, node, previous, entry, -1,
                           end + std::max(tail, other.tail), cost});
        if (other.tail <= tail || !graph.is_operation(next)) {
            return;
        }
        // An exchange makes no cycle if neither operation reaches the other's job neighbours.
        const int other_entry = options.find(other.operation, moving.machine);
        const Time other_head = graph[other.job_previous].end;
        const Time other_tail = graph[other.job_next].tail;
        if (other_entry >= 0 && other_head < moving.end && other_tail < moving.tail) {
            const Time other_duration = options[other_entry].duration;
            const Time through_node = end + std::max(tail, graph[other.machine_next].tail);
            const Time through_other = std::max(other_head, vacated_ready) + other_duration +
                                       std::max(other_tail, vacated_tail);
            selector.consider({TabuMove::Kind::exchange, node, next, entry, other_entry,
                               std::max(through_node, through_other),
                               cost + selector.cost(moving.machine, other_duration) -
                                   selector.cost(machine, other.duration)});
        }
        previous = next;
        end = other.end + duration;
    }
}

} // namespace flexshop

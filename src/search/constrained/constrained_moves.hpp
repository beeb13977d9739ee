#pragma once

#include "search/constrained/constrained_graph.hpp"

#include <concepts>

/// The neighbourhood of the tabu search on a constrained graph, whose objective estimates the
/// moves. Every move that is offered keeps the graph acyclic.
namespace flexshop {

inline constexpr struct ConstrainedMovesTuning {
    /// The most operations that one passes on its machine.
    int longest_shift = 16;
    /// On another machine, the places tried before and after an operation's present start.
    int places_each_way = 4;
} move_tuning;

/// Whether `node` can run after `earlier` without a cycle.
template <class Scored> bool can_follow(const Scored& graph, int node, int earlier) {
    const auto arcs = graph.timing().successors(node);
    return std::none_of(arcs.begin(), arcs.end(), [&](const Timing::Arc& arc) {
        return graph.may_reach(arc.operation, earlier);
    });
}

template <class Scored> bool can_precede(const Scored& graph, int node, int later) {
    const auto arcs = graph.timing().predecessors(node);
    return !graph[later].movable ||
           std::none_of(arcs.begin(), arcs.end(), [&](const Timing::Arc& arc) {
               return graph.may_reach(later, arc.operation);
           });
}

/// The setup time that `node` adds between two others.
inline Time added_setup(const ConstrainedGraph& graph, int previous, int node, int next) {
    const int entry = graph[node].entry;
    const Time there = graph.setup(graph[previous].entry, entry);
    return !graph[next].movable ? there
                                : there + graph.setup(entry, graph[next].entry) -
                                      graph.setup(graph[previous].entry, graph[next].entry);
}

/// Offers the N7 moves of a critical block, and those within it or beyond it that save setups.
template <std::derived_from<ConstrainedGraph> Scored, class Selector>
void offer_block_moves(Scored& graph, std::span<const int> block, Selector& selector) {
    const int last = static_cast<int>(block.size()) - 1;
    for (int index = 0; index <= last; ++index) {
        const int node = block[index];
        const ConstrainedGraph::Node& moving = graph[node];
        const Time present =
            moving.setup + graph[moving.machine_next].setup == 0
                ? 0
                : added_setup(graph, moving.machine_previous, node, moving.machine_next);
        const auto saves_setups = [&](int previous, int next) {
            return present > 0 && added_setup(graph, previous, node, next) < present;
        };
        int past = moving.machine_next;
        for (int to = index + 1;
             to - index <= move_tuning.longest_shift && (to <= last || present > 0) &&
             graph[past].movable && can_follow(graph, node, past);
             ++to, past = graph[past].machine_next) {
            if (to == last || (index == 0 && to < last) ||
                saves_setups(past, graph[past].machine_next)) {
                graph.offer({TabuMove::Kind::later, node, past, moving.entry}, selector);
            }
        }
        past = moving.machine_previous;
        for (int to = index - 1;
             index - to <= move_tuning.longest_shift && (to >= 0 || present > 0) &&
             graph[past].movable && can_precede(graph, node, past);
             --to, past = graph[past].machine_previous) {
            // A swap of neighbours within the block has been offered above.
            const bool is_n7 = to == 0 || (index == last && to > 0);
            if (is_n7 ? index - to > 1 : saves_setups(graph[past].machine_previous, past)) {
                graph.offer({TabuMove::Kind::earlier, node, past, moving.entry}, selector);
            }
        }
    }
}

/// Offers the moves of `node` to the machine of `entry`, and exchanges with operations there.
template <std::derived_from<ConstrainedGraph> Scored, class Selector>
void offer_machine_moves(Scored& graph, const OptionTable& options, int node, int entry,
                         Selector& selector) {
    const Time ready = graph.ready(node);
    int previous =
        graph.last_ending_by(options[entry].machine, graph[node].end - graph[node].duration);
    int places = move_tuning.places_each_way;
    for (; places < 2 * move_tuning.places_each_way && graph[previous].movable &&
           graph[previous].end > ready;
         ++places) {
        previous = graph[previous].machine_previous;
    }
    for (; places > 0 && can_follow(graph, node, previous); --places) {
        const int next = graph[previous].machine_next;
        if (can_precede(graph, node, next)) {
            graph.offer({TabuMove::Kind::transfer, node, previous, entry}, selector);
        }
        if (!graph[next].movable) {
            return;
        }
        const int other_entry = options.find(next, graph.machine_of(node));
        if (other_entry >= 0 && !graph.may_reach(node, next) && !graph.may_reach(next, node)) {
            graph.offer({TabuMove::Kind::exchange, node, next, entry, other_entry}, selector);
        }
        previous = next;
    }
}

template <std::derived_from<ConstrainedGraph> Scored>
void apply_move(Scored& graph, const TabuMove& move) {
    graph.apply(move);
}

} // namespace flexshop

#pragma once

#include "search/tabu/option_table.hpp"

#include <span>

namespace flexshop {

struct TabuMove {
    enum class Kind {
        /// `node` goes right after `other` on its own machine.
        later,
        /// `node` goes right before `other` on its own machine.
        earlier,
        /// `node` goes right after `other` on the machine of `entry`.
        transfer,
        /// `node` and `other` trade places, and take `entry` and `other_entry`.
        exchange,
    };

    Kind kind = Kind::later;
    int node = -1;
    int other = -1;
    int entry = -1;
    int other_entry = -1;
    /// Of the objective's value after the move. For the makespan, that is the longest path through
    /// the moved operations, from the times before it.
    Time estimate = 0;
    /// The change in workload, at the selector's prices.
    Time cost = 0;
};

/// Offers the moves of a critical path to `selector`, which has `consider(const TabuMove&)`,
/// `cost(machine, duration)`, and `could_win(estimate, cost)` to cut off hopeless moves.
/// Of an operation's slower options, only those among its `breadth` shortest are tried.
template <class AnyGraph, class Selector>
void offer_moves(AnyGraph& graph, const OptionTable& options, std::span<const int> path,
                 int breadth, Selector& selector) {
    for (std::size_t first = 0, end = 1; first < path.size(); first = end++) {
        while (end < path.size() && graph[path[end]].machine_previous == path[end - 1]) {
            ++end;
        }
        if (end - first > 1 || AnyGraph::has_setups) {
            offer_block_moves(graph, path.subspan(first, end - first), selector);
        }
    }
    for (const int node : path) {
        const auto& moving = graph[node];
        const int first = options.begin(graph.operation_of(node));
        const int end = options.begin(graph.operation_of(node) + 1);
        for (int entry = first;
             entry < end && (entry - first < breadth || options[entry].duration <= moving.duration);
             ++entry) {
            if (entry != moving.entry) {
                offer_machine_moves(graph, options, node, entry, selector);
            }
        }
    }
    if constexpr (requires { graph.conclude(selector); }) {
        graph.conclude(selector);
    }
}

} // namespace flexshop

#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/constrained_graph.hpp"

#include <optional>

/// Random moves for annealing. They may make a cycle, which ConstrainedGraph::begin refuses.
namespace flexshop {

/// Reverses `node` and the operation before it, by moving either one a few places.
inline std::optional<TabuMove> propose_shift(const ConstrainedGraph& graph, int node,
                                             Random& random) {
    const int previous = graph[node].machine_previous;
    if (!graph[previous].movable) {
        return std::nullopt;
    }
    const bool later = random.below(2) == 0;
    const int moving = later ? previous : node;
    int past = later ? node : previous;
    while (random.below(2) == 0) {
        const int further = later ? graph[past].machine_next : graph[past].machine_previous;
        if (!graph[further].movable) {
            break;
        }
        past = further;
    }
    return TabuMove{later ? TabuMove::Kind::later : TabuMove::Kind::earlier, moving, past,
                    graph[moving].entry};
}

/// Takes `node`, which must have a choice, to another machine at about its present time, or trades
/// it for the operation there.
inline TabuMove propose_transfer(const ConstrainedGraph& graph, int node, double mean_duration,
                                 Random& random) {
    constexpr double most_durations_earlier = 4;
    const OptionTable& options = graph.options();
    const ConstrainedGraph::Node& moving = graph[node];
    int entry = random.between(options.begin(node), options.begin(node + 1) - 2);
    entry += entry >= moving.entry ? 1 : 0;

    const Time start = moving.end - moving.duration;
    const double lead = std::min(static_cast<double>(start - graph.ready(node)),
                                 most_durations_earlier * mean_duration);
    const auto shift = static_cast<Time>(random.real() * (lead + mean_duration) - lead);
    const int previous = graph.last_ending_by(options[entry].machine, start + shift);
    const int next = graph[previous].machine_next;
    const int other_entry = graph[next].movable && random.below(2) == 0
                                ? options.find(next, graph.machine_of(node))
                                : -1;
    return other_entry < 0 ? TabuMove{TabuMove::Kind::transfer, node, previous, entry}
                           : TabuMove{TabuMove::Kind::exchange, node, next, entry, other_entry};
}

} // namespace flexshop

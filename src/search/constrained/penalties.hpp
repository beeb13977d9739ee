#pragma once

#include "search/constrained/constrained_graph.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace flexshop {

/// A sum of penalties weight × max(0, end − due), where an end is the latest of a few nodes'.
class Penalties {
public:
    /// Sums of weights times differences may overflow on the way, and wrap around to the truth.
    using Wrapping = std::uint64_t;

    struct Penalty {
        Time due = 0;
        Time weight = 0;
        int first_node = 0;
        int end_node = 0;
    };

    Penalties() = default;
    /// A penalty for each job that can cost anything. Flow time is tardiness from the release on.
    explicit Penalties(const Timing& timing);

    void add(Time due, Time weight, std::span<const int> nodes);

    [[nodiscard]] const std::vector<Penalty>& all() const { return penalties_; }
    [[nodiscard]] std::span<const int> nodes(const Penalty& penalty) const {
        return {nodes_.data() + penalty.first_node, nodes_.data() + penalty.end_node};
    }
    [[nodiscard]] int last_node(const Penalty& penalty, const ConstrainedGraph& graph) const {
        int last = nodes_[penalty.first_node];
        for (int index = penalty.first_node + 1; index < penalty.end_node; ++index) {
            last = graph[nodes_[index]].end > graph[last].end ? nodes_[index] : last;
        }
        return last;
    }
    [[nodiscard]] Time sum(const ConstrainedGraph& graph) const;

private:
    std::vector<Penalty> penalties_;
    std::vector<int> nodes_;
};

} // namespace flexshop

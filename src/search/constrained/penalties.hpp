#pragma once

#include "search/constrained/timed_graph.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace flexshop {

/// A sum of terms weight × max(0, end − due), where an end is the latest of a few nodes'.
class Penalties {
public:
    /// Sums of weights times differences may overflow on the way, and wrap around to the truth.
    using Wrapping = std::uint64_t;

    struct Term {
        Time due = 0;
        Time weight = 0;
        int first_node = 0;
        int end_node = 0;
    };

    Penalties() = default;
    /// A term for each job that can cost anything. Flow time is tardiness from the release on.
    explicit Penalties(const Timing& timing);

    void add(Time due, Time weight, std::span<const int> nodes);

    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    [[nodiscard]] std::span<const int> nodes(const Term& term) const {
        return {nodes_.data() + term.first_node, nodes_.data() + term.end_node};
    }
    [[nodiscard]] int last_node(const Term& term, const TimedGraph& graph) const {
        int last = nodes_[term.first_node];
        for (int index = term.first_node + 1; index < term.end_node; ++index) {
            last = graph[nodes_[index]].end > graph[last].end ? nodes_[index] : last;
        }
        return last;
    }
    [[nodiscard]] Time sum(const TimedGraph& graph) const;

private:
    std::vector<Term> terms_;
    std::vector<int> nodes_;
};

} // namespace flexshop

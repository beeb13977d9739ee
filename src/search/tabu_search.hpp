#pragma once

#include "flexshop/search/monitor.hpp"
#include "search/tabu_moves.hpp"

#include <cstdint>
#include <vector>

namespace flexshop {

/// Tabu search on one graph.
class TabuSearch {
public:
    struct Style {
        /// What a unit of added workload costs, in sixteenths of a unit of makespan.
        Time workload_weight = 0;
        bool exchanges = false;
        int scheme = 0;
    };

    TabuSearch(const OptionTable& options, Monitor& monitor);

    /// Searches until `patience` moves in a row bring nothing, or the makespan reaches `goal`.
    void run(Graph& graph, const Style& style, std::int64_t patience, Time goal, Random& random);
    /// Writes the best of the last run over the operations and assignment that were loaded.
    void store_best(const Graph& graph, std::span<int> operations, std::span<int> assignment) const;

private:
    class Judge;

    void remember_best(const Graph& graph);
    void forbid_undoing(const Graph& graph, const TabuMove& move, int path_length, Random& random);
    [[nodiscard]] bool is_tabu(const Graph& graph, const TabuMove& move) const;

    const OptionTable& options_;
    Monitor& monitor_;
    Style style_;
    /// Never reset, so that old prohibitions lapse without being cleared.
    std::int64_t clock_ = 0;
    /// By entry of the option table: until when an operation may not return to that machine.
    std::vector<std::int64_t> entry_tabu_;
    /// By hash of two nodes: until when the first may not pass in front of the second.
    std::vector<std::int64_t> order_tabu_;
    std::vector<int> path_;
    std::vector<Time> penalty_;

    Time best_makespan_ = 0;
    Time best_workload_ = 0;
    std::vector<int> best_order_;
    std::vector<int> best_entries_;
};

} // namespace flexshop

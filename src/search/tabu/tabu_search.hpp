#pragma once

#include "flexshop/search/monitor.hpp"
#include "flexshop/search/random.hpp"
#include "search/tabu/option_table.hpp"
#include "search/tabu/tabu_move.hpp"

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace flexshop {

inline constexpr double no_deadline = std::numeric_limits<double>::infinity();

/// Tabu search on one graph, which brings the timing and the objective: Graph for a plain shop,
/// and a ConstrainedGraph with an objective for any other. `offer_block_moves`,
/// `offer_machine_moves` and `apply_move` are overloaded for each. The members are defined in
/// tabu_loop.hpp.
class TabuSearch {
public:
    struct Style {
        /// What a unit of work on the busiest machine costs, in units of makespan. A search that
        /// sees only the makespan drifts onto slow machines and cannot get back.
        double workload_weight = 0;
        /// After a move on one machine: forbid restoring the orders that it reversed, which suits
        /// shops with little flexibility, or else hold the operation still.
        bool forbids_orders = false;
        /// Let prohibitions last as long as the critical path, which suits very flexible shops,
        /// rather than a few moves.
        bool long_memory = false;
        /// Break ties in makespan by when the machines come free, as well as by workload. Slack
        /// then adds up from window to window, until it is enough to shorten the schedule.
        bool hands_on_slack = false;
        /// The search ends after this many moves in a row that bring nothing.
        std::int64_t patience = 0;
        /// Or when the monitor's clock shows this.
        double deadline = no_deadline;
    };

    TabuSearch(const OptionTable& options, Monitor& monitor);

    template <class AnyGraph> void run(AnyGraph& graph, const Style& style, Random& random);
    /// Writes the best of the last run over the operations and assignment that were loaded.
    template <class AnyGraph>
    void store_best(const AnyGraph& graph, std::span<int> operations,
                    std::span<int> assignment) const;

private:
    template <class AnyGraph> class Selector;
    using Quality = std::pair<Time, double>;

    template <class AnyGraph> void reset(const AnyGraph& graph, const Style& style);
    template <class AnyGraph> void update_prices(const AnyGraph& graph);
    template <class AnyGraph> void make_move(AnyGraph& graph, const TabuMove& move, Random& random);
    template <class AnyGraph>
    [[nodiscard]] bool is_tabu(const AnyGraph& graph, const TabuMove& move) const;
    /// Keeps the graph's state if it is at least as good as the best; true if it is better.
    template <class AnyGraph> bool keep_if_best(const AnyGraph& graph);

    const OptionTable& options_;
    Monitor& monitor_;
    Style style_;
    /// Never set back, so that old prohibitions lapse without being cleared.
    std::int64_t clock_ = 0;
    /// By entry of the option table: until when an operation may not be put on that machine.
    std::vector<std::int64_t> entry_tabu_;
    /// By hash of two nodes: until when the first may not pass in front of the second.
    std::vector<std::int64_t> order_tabu_;
    std::vector<int> path_;
    /// By machine: its recent load relative to the busiest, and what a unit of work there costs.
    std::vector<double> busyness_;
    std::vector<Time> prices_;
    /// By node: a fading charge for moves that gained nothing, which spreads moves on plateaus.
    std::vector<Time> repeat_costs_;
    Time repeat_cost_ = 0;

    Quality best_;
    std::vector<int> best_order_;
    std::vector<int> best_entries_;
};

/// How one individual is refined. No choice suits all instances, so it is inherited, and mutates.
struct TabuSetting {
    int weight_index = 0;
    bool long_memory = false;
    /// On a large instance: skip the search of the whole graph, whose moves reach further but cost
    /// more.
    bool windows_only = false;

    /// Mostly that of `code`, which comes from code() or is negative.
    static TabuSetting inherit(int code, Random& random);
    /// For Individual::strategy.
    [[nodiscard]] int code() const;
    [[nodiscard]] TabuSearch::Style style(int patience, double deadline) const;
};

} // namespace flexshop

#pragma once

#include "search/tabu/tabu_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

/// The body of TabuSearch, for the files that apply it to a kind of graph.
namespace flexshop {

inline constexpr struct TabuTuning {
    /// What a TabuSetting chooses from, and how often a child redraws each of its choices.
    std::array<double, 6> workload_weights{0, 0.5, 1, 2, 4, 8};
    double mutation_rate = 0.15;
    /// A prohibition lasts the least tenure, and with a short memory up to so many moves more.
    int least_tenure = 2;
    std::size_t short_memory = 6;
    unsigned order_hash_bits = 14;
    /// The shortest options of an operation, which every move tries.
    int usual_breadth = 6;
    /// A refresh tries all options, lets the repeat costs fade, and moves the machines' prices by
    /// this share towards their loads.
    int moves_between_refreshes = 32;
    double price_step = 0.1;
} tabu_tuning;

namespace tabu {

inline std::size_t order_hash(std::uint32_t first, std::uint32_t second) {
    return ((first * 65599U + second) * 2654435761U) >> (32U - tabu_tuning.order_hash_bits);
}

inline bool stays_on_machine(const TabuMove& move) {
    return move.kind == TabuMove::Kind::later || move.kind == TabuMove::Kind::earlier;
}

/// Calls `visit(first, second)` for each pair that a move on one machine puts in that order, until
/// it returns true.
template <class AnyGraph, class Visit>
bool any_reordered_pair(const AnyGraph& graph, const TabuMove& move, Visit visit) {
    const bool later = move.kind == TabuMove::Kind::later;
    for (int passed = move.node; passed != move.other;) {
        passed = later ? graph[passed].machine_next : graph[passed].machine_previous;
        if (later ? visit(passed, move.node) : visit(move.node, passed)) {
            return true;
        }
    }
    return false;
}

} // namespace tabu

/// Picks the best move that is allowed, with ties broken at random; failing that, any move.
template <class AnyGraph> class TabuSearch::Selector {
public:
    Selector(const TabuSearch& search, const AnyGraph& graph, Random& random)
        : search_(search), graph_(graph), random_(random), prices_(search.prices_.data()) {}

    [[nodiscard]] Time cost(int machine, Time duration) const {
        return prices_[machine] * duration;
    }
    [[nodiscard]] bool could_win(Time estimate, Time cost) const {
        return estimate * AnyGraph::score_scale + cost <= best_score_;
    }
    void consider(const TabuMove& move) {
        if (could_win(move.estimate, move.cost)) {
            weigh(move);
        }
    }
    /// The highest estimate with which `move` could be chosen on its merits.
    [[nodiscard]] Time highest_useful(const TabuMove& move) const {
        const Time winning = (best_score_ - (ties_ > 0 ? move.cost : 0)) / AnyGraph::score_scale;
        return search_.is_tabu(graph_, move) ? std::min(winning, search_.best_.first - 1) : winning;
    }
    /// Its node is negative if there was no move.
    [[nodiscard]] const TabuMove& choice() const { return choice_; }

private:
    [[gnu::noinline]] void weigh(TabuMove move) {
        const bool aspires = move.estimate < search_.best_.first;
        if (!aspires && search_.is_tabu(graph_, move)) {
            if (ties_ == 0 && random_.below(++forbidden_) == 0) {
                choice_ = move;
            }
            return;
        }
        const Time score = move.estimate * AnyGraph::score_scale + move.cost +
                           (aspires ? 0 : search_.repeat_costs_[move.node]);
        if (score <= best_score_) {
            ties_ = score < best_score_ ? 1 : ties_ + 1;
            best_score_ = score;
            if (ties_ == 1 || random_.below(ties_) == 0) {
                choice_ = move;
            }
        }
    }

    const TabuSearch& search_;
    const AnyGraph& graph_;
    Random& random_;
    const Time* prices_;
    Time best_score_ = std::numeric_limits<Time>::max();
    int ties_ = 0;
    int forbidden_ = 0;
    TabuMove choice_;
};

template <class AnyGraph>
void TabuSearch::run(AnyGraph& graph, const Style& style, Random& random) {
    reset(graph, style);
    const Time goal = std::max(monitor_.lower_bound(), monitor_.limits().target.value_or(0));
    for (std::int64_t moves = 0, idle = 0; idle < style.patience && best_.first > goal; ++moves) {
        const bool refresh = moves % tabu_tuning.moves_between_refreshes == 0;
        if ((refresh || !AnyGraph::has_quick_moves) &&
            (monitor_.should_stop() || monitor_.seconds() >= style.deadline)) {
            return;
        }
        if (refresh) {
            update_prices(graph);
            for (Time& cost : repeat_costs_) {
                cost = cost * 3 / 4;
            }
        }
        graph.find_critical_path(random, path_);
        Selector<AnyGraph> selector(*this, graph, random);
        // Now and then every option is tried, so that no solution is out of reach.
        const int breadth = refresh ? graph.machine_count() : tabu_tuning.usual_breadth;
        offer_moves(graph, options_, path_, breadth, selector);
        if (selector.choice().node < 0) {
            return;
        }
        make_move(graph, selector.choice(), random);
        idle = keep_if_best(graph) ? 0 : idle + 1;
    }
}

template <class AnyGraph> void TabuSearch::reset(const AnyGraph& graph, const Style& style) {
    style_ = style;
    clock_ += graph.size() + tabu_tuning.short_memory + tabu_tuning.least_tenure;
    busyness_.assign(graph.machine_count(), 1.0);
    prices_.resize(graph.machine_count());
    repeat_costs_.assign(graph.size(), 0);
    // About 5% of the mean duration.
    repeat_cost_ = 3 * graph.workload() / graph.size() * AnyGraph::score_scale / 64;
    best_ = {std::numeric_limits<Time>::max(), 0};
    keep_if_best(graph);
}

/// A machine's price falls with the sixth power of its load: work is dear only at a bottleneck.
template <class AnyGraph> void TabuSearch::update_prices(const AnyGraph& graph) {
    Time busiest = 1;
    for (int machine = 0; machine < graph.machine_count(); ++machine) {
        busiest = std::max(busiest, graph.machine_load(machine));
    }
    for (int machine = 0; machine < graph.machine_count(); ++machine) {
        double& share = busyness_[machine];
        const auto load = static_cast<double>(graph.machine_load(machine));
        share += tabu_tuning.price_step * (load / static_cast<double>(busiest) - share);
        const double cube = share * share * share;
        prices_[machine] =
            std::lround(style_.workload_weight * AnyGraph::score_scale * cube * cube);
    }
}

template <class AnyGraph>
void TabuSearch::make_move(AnyGraph& graph, const TabuMove& move, Random& random) {
    const auto tenure = [&] {
        const std::size_t memory = style_.long_memory ? path_.size() : tabu_tuning.short_memory;
        return clock_ + tabu_tuning.least_tenure + random.below(memory + 1);
    };
    if (tabu::stays_on_machine(move) && style_.forbids_orders) {
        tabu::any_reordered_pair(graph, move, [&, until = tenure()](int first, int second) {
            order_tabu_[tabu::order_hash(second, first)] = until;
            return false;
        });
    } else {
        entry_tabu_[graph[move.node].entry] = tenure();
    }
    if (move.kind == TabuMove::Kind::exchange) {
        entry_tabu_[graph[move.other].entry] = tenure();
    }

    const Time value_before = graph.value();
    apply_move(graph, move);
    if (graph.value() >= value_before) {
        repeat_costs_[move.node] += repeat_cost_;
    }
    ++clock_;
    ++monitor_.report().iterations;
}

template <class AnyGraph>
bool TabuSearch::is_tabu(const AnyGraph& graph, const TabuMove& move) const {
    if (tabu::stays_on_machine(move) && style_.forbids_orders) {
        return tabu::any_reordered_pair(graph, move, [&](int first, int second) {
            return order_tabu_[tabu::order_hash(first, second)] > clock_;
        });
    }
    return entry_tabu_[move.entry] > clock_ ||
           (move.kind == TabuMove::Kind::exchange && entry_tabu_[move.other_entry] > clock_);
}

template <class AnyGraph> bool TabuSearch::keep_if_best(const AnyGraph& graph) {
    if (graph.value() > best_.first) {
        return false;
    }
    const auto workload = static_cast<double>(graph.workload());
    const Quality quality{graph.value(),
                          style_.hands_on_slack ? graph.total_exit_length() + workload : workload};
    if (quality > best_) {
        return false;
    }
    best_order_ = graph.order();
    best_entries_.resize(graph.size());
    for (int node = 0; node < graph.size(); ++node) {
        best_entries_[node] = graph[node].entry;
    }
    const bool better = quality < best_;
    best_ = quality;
    return better;
}

template <class AnyGraph>
void TabuSearch::store_best(const AnyGraph& graph, std::span<int> operations,
                            std::span<int> assignment) const {
    for (int rank = 0; rank < graph.size(); ++rank) {
        const int node = best_order_[rank];
        operations[rank] = graph.operation_of(node);
        assignment[graph.operation_of(node)] = options_[best_entries_[node]].option;
    }
}

} // namespace flexshop

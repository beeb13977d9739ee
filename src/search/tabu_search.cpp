#include "search/tabu_search.hpp"

#include <limits>
#include <tuple>

namespace flexshop {
namespace {

constexpr Time score_scale = 16;
constexpr unsigned order_hash_bits = 14;
constexpr int moves_between_stop_checks = 32;

std::size_t order_hash(int first, int second) {
    const auto pair = static_cast<std::uint32_t>(first) * 65599U + static_cast<std::uint32_t>(second);
    return (pair * 2654435761U) >> (32U - order_hash_bits);
}

/// Calls `visit(first, second)` for each pair that a move on one machine puts in that order, until
/// it returns true.
template <class Visit> bool any_reordered_pair(const Graph& graph, const TabuMove& move, Visit visit) {
    const bool later = move.kind == TabuMove::Kind::later;
    for (int passed = move.node; passed != move.other;) {
        passed = later ? graph[passed].machine_next : graph[passed].machine_previous;
        if (later ? visit(passed, move.node) : visit(move.node, passed)) {
            return true;
        }
    }
    return false;
}

} // namespace

/// Picks the best move that is allowed, with ties broken at random; failing that, any move.
class TabuSearch::Judge {
public:
    Judge(const TabuSearch& search, const Graph& graph, Random& random)
        : search_(search), graph_(graph), random_(random), weight_(search.style_.workload_weight) {
        exchanges = search.style_.exchanges;
        most_options = KNOB(MOST_OPTIONS, 100);
    }
    bool exchanges;
    int most_options;

    [[nodiscard]] bool could_win(Time estimate, Time workload_change) const {
        return score(estimate, workload_change) <= best_score_;
    }
    void consider(const TabuMove& move) {
        if (could_win(move.estimate, move.workload_change)) {
            weigh(move);
        }
    }
    [[nodiscard]] const TabuMove& choice() const { return choice_; }

private:
    [[nodiscard]] Time score(Time estimate, Time workload_change) const {
        return estimate * score_scale + workload_change * weight_;
    }

    [[gnu::noinline]] void weigh(const TabuMove& move) {
        const bool aspires = move.estimate < search_.best_makespan_ && (KNOB(ASPIRE, 1) == 1 || (KNOB(ASPIRE, 1) == 2 && graph_.makespan() > search_.best_makespan_));
        if (!aspires && search_.is_tabu(graph_, move)) {
            if (ties_ == 0 && random_.below(++forbidden_) == 0) {
                choice_ = move;
            }
            return;
        }
        Time move_score = score(move.estimate, move.workload_change);
        if (move.estimate >= search_.best_makespan_) move_score += search_.penalty_[move.node];
        if (move_score > best_score_) return;
        ties_ = move_score < best_score_ ? 1 : ties_ + 1;
        best_score_ = move_score;
        if (ties_ == 1 || random_.below(ties_) == 0) {
            choice_ = move;
        }
    }

    const TabuSearch& search_;
    const Graph& graph_;
    Random& random_;
    Time weight_;
    Time best_score_ = std::numeric_limits<Time>::max();
    int ties_ = 0;
    int forbidden_ = 0;
    TabuMove choice_;
};

TabuSearch::TabuSearch(const OptionTable& options, Monitor& monitor)
    : options_(options), monitor_(monitor), entry_tabu_(options.size(), 0),
      order_tabu_(std::size_t{1} << order_hash_bits, 0) {}

void TabuSearch::run(Graph& graph, const Style& style, std::int64_t patience, Time goal,
                     Random& random) {
    style_ = style;
    clock_ += 1000 + 4 * graph.size();
    remember_best(graph);
    penalty_.assign(graph.size(), 0);
    const Time step = KNOB(PEN, 0) * 16 * graph.workload() / graph.size() + (KNOB(PEN,0) > 0 ? 1 : 0);
    const int period = KNOB(PEN_PERIOD, 100);
    for (std::int64_t idle = 0; idle < patience && best_makespan_ > goal; ++idle) {
        if (++clock_ % moves_between_stop_checks == 0 && monitor_.should_stop()) {
            return;
        }
        graph.find_critical_path(random, path_);
        Judge judge(*this, graph, random);
        offer_moves(graph, options_, path_, judge);
        const TabuMove& move = judge.choice();
        if (move.node < 0) {
            return;
        }
        forbid_undoing(graph, move, static_cast<int>(path_.size()), random);
        const Time old = graph.makespan();
        apply_move(graph, move);
        ++monitor_.report().iterations;
        if (step > 0) {
            if (graph.makespan() >= old) penalty_[move.node] += step;
            if (clock_ % period == 0) for (Time& p : penalty_) p = p * 3 / 4;
        }
        if (std::pair(graph.makespan(), graph.workload()) <
            std::pair(best_makespan_, best_workload_)) {
            if (graph.makespan() < best_makespan_ || KNOB(WRESET, 1) != 0) idle = 0;
            remember_best(graph);
        } else if (KNOB(KEEP_EQUAL, 0) != 0 && graph.makespan() == best_makespan_ && graph.workload() == best_workload_) {
            remember_best(graph);
        }
    }
}

bool TabuSearch::is_tabu(const Graph& graph, const TabuMove& move) const {
    if (move.kind == TabuMove::Kind::exchange) {
        return entry_tabu_[move.entry] > clock_ || entry_tabu_[move.other_entry] > clock_;
    }
    if (entry_tabu_[move.entry] > clock_) return true;
    if (move.kind == TabuMove::Kind::transfer || style_.scheme == 0) return false;
    return any_reordered_pair(graph, move, [&](int first, int second) {
        return order_tabu_[order_hash(first, second)] > clock_;
    });
}

void TabuSearch::forbid_undoing(const Graph& graph, const TabuMove& move, int path_length,
                                Random& random) {
    const auto tenure = [&] { return clock_ + KNOB(T0, 2) + random.below(1 + KNOB(TR, 0) + path_length * KNOB(TP, 1)); };
    if (move.kind == TabuMove::Kind::exchange) {
        entry_tabu_[graph[move.other].entry] = tenure();
    }
    if (move.kind >= TabuMove::Kind::transfer || style_.scheme == 0) {
        entry_tabu_[graph[move.node].entry] = tenure();
        return;
    }
    const std::int64_t until = clock_ + KNOB(A0, 4) + random.below(1 + KNOB(AR, 8) + path_length * KNOB(AP, 0));
    any_reordered_pair(graph, move, [&](int first, int second) {
        order_tabu_[order_hash(second, first)] = until;
        return false;
    });
}

void TabuSearch::remember_best(const Graph& graph) {
    best_makespan_ = graph.makespan();
    best_workload_ = graph.workload();
    best_order_ = graph.order();
    best_entries_.resize(graph.size());
    for (int node = 0; node < graph.size(); ++node) {
        best_entries_[node] = graph[node].entry;
    }
}

void TabuSearch::store_best(const Graph& graph, std::span<int> operations,
                            std::span<int> assignment) const {
    for (int rank = 0; rank < graph.size(); ++rank) {
        const int node = best_order_[rank];
        operations[rank] = graph[node].operation;
        assignment[graph[node].operation] = options_[best_entries_[node]].option;
    }
}

} // namespace flexshop

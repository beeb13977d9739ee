#include "search/tabu/tabu_search.hpp"

#include <cmath>
#include <limits>

namespace flexshop {
namespace {

/// Scores are whole numbers, in this many parts of a unit of makespan.
constexpr Time score_scale = 64;
constexpr unsigned order_hash_bits = 14;
constexpr int moves_between_upkeep = 32;
constexpr int usual_breadth = 6;
constexpr std::size_t short_memory = 6;

std::size_t order_hash(std::uint32_t first, std::uint32_t second) {
    return ((first * 65599U + second) * 2654435761U) >> (32U - order_hash_bits);
}

bool stays_on_machine(const TabuMove& move) {
    return move.kind == TabuMove::Kind::later || move.kind == TabuMove::Kind::earlier;
}

/// Calls `visit(first, second)` for each pair that a move on one machine puts in that order, until
/// it returns true.
template <class Visit>
bool any_reordered_pair(const Graph& graph, const TabuMove& move, Visit visit) {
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
        : search_(search), graph_(graph), random_(random), prices_(search.prices_.data()) {}

    [[nodiscard]] Time cost(int machine, Time duration) const {
        return prices_[machine] * duration;
    }
    [[nodiscard]] bool could_win(Time estimate, Time cost) const {
        return estimate * score_scale + cost <= best_score_;
    }
    void consider(const TabuMove& move) {
        if (could_win(move.estimate, move.cost)) {
            weigh(move);
        }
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
        const Time score =
            move.estimate * score_scale + move.cost + (aspires ? 0 : search_.fatigue_[move.node]);
        if (score <= best_score_) {
            ties_ = score < best_score_ ? 1 : ties_ + 1;
            best_score_ = score;
            if (ties_ == 1 || random_.below(ties_) == 0) {
                choice_ = move;
            }
        }
    }

    const TabuSearch& search_;
    const Graph& graph_;
    Random& random_;
    const Time* prices_;
    Time best_score_ = std::numeric_limits<Time>::max();
    int ties_ = 0;
    int forbidden_ = 0;
    TabuMove choice_;
};

TabuSearch::TabuSearch(const OptionTable& options, Monitor& monitor)
    : options_(options), monitor_(monitor), entry_tabu_(options.size(), 0),
      order_tabu_(std::size_t{1} << order_hash_bits, 0) {}

void TabuSearch::run(Graph& graph, const Style& style, Random& random) {
    reset(graph, style);
    const Time goal = std::max(monitor_.lower_bound(), monitor_.limits().target.value_or(0));
    for (std::int64_t moves = 0, idle = 0; idle < style.patience && best_.first > goal; ++moves) {
        const bool upkeep = moves % moves_between_upkeep == 0;
        if (upkeep) {
            if (monitor_.should_stop() || monitor_.seconds() >= style.deadline) {
                return;
            }
            update_prices(graph);
            for (Time& fatigue : fatigue_) {
                fatigue = fatigue * 3 / 4;
            }
        }
        graph.find_critical_path(random, path_);
        Judge judge(*this, graph, random);
        // Now and then every option is tried, so that no solution is out of reach.
        offer_moves(graph, options_, path_, upkeep ? graph.machine_count() : usual_breadth, judge);
        if (judge.choice().node < 0) {
            return;
        }
        make_move(graph, judge.choice(), random);
        idle = keep_if_best(graph) ? 0 : idle + 1;
    }
}

void TabuSearch::reset(const Graph& graph, const Style& style) {
    style_ = style;
    clock_ += graph.size() + short_memory + 2;
    busyness_.assign(graph.machine_count(), 1.0);
    prices_.resize(graph.machine_count());
    fatigue_.assign(graph.size(), 0);
    // About 5% of the mean duration.
    fatigue_step_ = 3 * graph.workload() / graph.size();
    best_ = {std::numeric_limits<Time>::max(), 0};
    keep_if_best(graph);
}

/// A machine's price falls with the sixth power of its load: work is dear only at a bottleneck.
void TabuSearch::update_prices(const Graph& graph) {
    Time busiest = 1;
    for (int machine = 0; machine < graph.machine_count(); ++machine) {
        busiest = std::max(busiest, graph.machine_load(machine));
    }
    for (int machine = 0; machine < graph.machine_count(); ++machine) {
        double& share = busyness_[machine];
        const auto load = static_cast<double>(graph.machine_load(machine));
        share += 0.1 * (load / static_cast<double>(busiest) - share);
        const double cube = share * share * share;
        prices_[machine] = std::lround(style_.workload_weight * score_scale * cube * cube);
    }
}

void TabuSearch::make_move(Graph& graph, const TabuMove& move, Random& random) {
    const auto tenure = [&] {
        return clock_ + 2 + random.below((style_.long_memory ? path_.size() : short_memory) + 1);
    };
    if (stays_on_machine(move) && style_.forbids_orders) {
        any_reordered_pair(graph, move, [&, until = tenure()](int first, int second) {
            order_tabu_[order_hash(second, first)] = until;
            return false;
        });
    } else {
        entry_tabu_[graph[move.node].entry] = tenure();
    }
    if (move.kind == TabuMove::Kind::exchange) {
        entry_tabu_[graph[move.other].entry] = tenure();
    }

    const Time makespan_before = graph.makespan();
    apply_move(graph, move);
    if (graph.makespan() >= makespan_before) {
        fatigue_[move.node] += fatigue_step_;
    }
    ++clock_;
    ++monitor_.report().iterations;
}

bool TabuSearch::is_tabu(const Graph& graph, const TabuMove& move) const {
    if (stays_on_machine(move) && style_.forbids_orders) {
        return any_reordered_pair(graph, move, [&](int first, int second) {
            return order_tabu_[order_hash(first, second)] > clock_;
        });
    }
    return entry_tabu_[move.entry] > clock_ ||
           (move.kind == TabuMove::Kind::exchange && entry_tabu_[move.other_entry] > clock_);
}

bool TabuSearch::keep_if_best(const Graph& graph) {
    if (graph.makespan() > best_.first) {
        return false;
    }
    const auto workload = static_cast<double>(graph.workload());
    const Quality quality{graph.makespan(),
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

void TabuSearch::store_best(const Graph& graph, std::span<int> operations,
                            std::span<int> assignment) const {
    for (int rank = 0; rank < graph.size(); ++rank) {
        const int node = best_order_[rank];
        operations[rank] = graph[node].operation;
        assignment[graph[node].operation] = options_[best_entries_[node]].option;
    }
}

} // namespace flexshop

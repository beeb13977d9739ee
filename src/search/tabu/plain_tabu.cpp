#include "search/tabu/plain_tabu.hpp"

#include "search/evaluation.hpp"
#include "search/tabu/windows.hpp"

#include <array>

namespace flexshop {
namespace {

constexpr std::array workload_weights{0.0, 0.5, 1.0, 2.0, 4.0, 8.0};
constexpr double strategy_mutation_rate = 0.15;

constexpr int least_window_size = 400;
constexpr int wide_window_size = 10'000;
constexpr int window_size_per_machine = 8;
/// A large instance takes too long to recover from a drift onto slow machines.
constexpr double least_large_weight = 2;
constexpr double least_window_weight = 4;
/// Many brief sweeps do better than a few thorough ones.
constexpr int window_patience_divisor = 25;

/// Whether a longest path never leaves one machine, so that no order can shorten it.
bool one_machine_spans(const Graph& graph) {
    for (int machine = 0; machine < graph.machine_count(); ++machine) {
        if (graph.machine_load(machine) >= graph.makespan()) {
            return true;
        }
    }
    return false;
}

} // namespace

PlainTabu::Strategy PlainTabu::Strategy::inherit(int code, Random& random) {
    const auto gene = [&](int place_value, int choices) {
        const bool redraw = code < 0 || random.chance(strategy_mutation_rate);
        return redraw ? random.below(choices) : code / place_value % choices;
    };
    return {gene(4, workload_weights.size()), gene(2, 2) == 1, gene(1, 2) == 1};
}

int PlainTabu::Strategy::code() const {
    return 4 * weight_index + (long_memory ? 2 : 0) + (windows_only ? 1 : 0);
}

double PlainTabu::Strategy::workload_weight() const {
    return workload_weights.at(weight_index);
}

PlainTabu::PlainTabu(const Instance& instance, Monitor& monitor, int patience)
    : instance_(instance), monitor_(monitor), patience_(patience), decoder_(instance) {}

TabuSearch::Style PlainTabu::style_of(const Strategy& strategy, double deadline) const {
    const bool large = is_large(instance_);
    return {.workload_weight = std::max(strategy.workload_weight(), large ? least_large_weight : 0),
            .forbids_orders = !strategy.long_memory && !large,
            .long_memory = strategy.long_memory,
            .hands_on_slack = large,
            .patience = patience_,
            .deadline = deadline};
}

void PlainTabu::search_whole(Individual& individual, const Strategy& strategy, Random& random) {
    sweep(individual, style_of(strategy, std::numeric_limits<double>::infinity()),
          instance_.operation_count(), random);
}

void PlainTabu::search_in_depth(Individual& individual, const Strategy& strategy, Random& random,
                                double deadline) {
    sweep(individual, style_of(strategy, deadline), wide_window_size, random);
}

void PlainTabu::search_windows(Individual& individual, const Strategy& strategy, Random& random,
                               double deadline) {
    TabuSearch::Style style = style_of(strategy, deadline);
    style.workload_weight = std::max(style.workload_weight, least_window_weight);
    style.patience = patience_ / window_patience_divisor + 1;
    sweep(individual, style,
          std::max(least_window_size, window_size_per_machine * instance_.machine_count()), random);
}

void PlainTabu::sweep(Individual& individual, const TabuSearch::Style& style, int window,
                      Random& random) {
    auto& [options, graph, search] = tools_ ? *tools_ : tools_.emplace(instance_, monitor_);
    std::vector<int>& assignment = individual.solution.assignment;
    Windows windows(instance_, individual.solution, random.between(0, 4));
    // A shorter first window moves the cuts from sweep to sweep.
    int size = window < instance_.operation_count() ? random.between(window / 4, window) : window;
    for (; !monitor_.should_stop() && monitor_.seconds() < style.deadline && windows.advance(size);
         size = window) {
        graph.load(windows.operations(), assignment, windows.before(), windows.after());
        if (!is_flexible(instance_) && one_machine_spans(graph)) {
            continue;
        }
        search.run(graph, style, random);
        search.store_best(graph, windows.operations(), assignment);
    }
    windows.finish();
    evaluate_and_offer(individual, decoder_, monitor_);
}

} // namespace flexshop

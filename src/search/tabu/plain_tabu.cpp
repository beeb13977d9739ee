#include "search/tabu/plain_tabu.hpp"

#include "search/evaluation.hpp"
#include "search/shape.hpp"
#include "search/tabu/windows.hpp"

namespace flexshop {
namespace {

constexpr struct PlainTabuTuning {
    /// The operations of a narrow window, and of a wide one.
    int least_window = 400;
    int window_per_machine = 8;
    int wide_window = 10'000;
    /// A large instance takes too long to recover from a drift onto slow machines.
    double least_large_weight = 2;
    double least_window_weight = 4;
    /// These divide the patience: for a narrow window, as many brief passes do better than a few
    /// thorough ones, and for the passes without improvement that end a refinement.
    int window_divisor = 25;
    int idle_passes_divisor = 80;
} windowing;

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

void PlainTabu::refine(Individual& individual, std::int64_t /*generation*/, Random& random) {
    const auto setting = TabuSetting::inherit(individual.strategy, random);
    individual.strategy = setting.code();
    if (!(large_ && setting.windows_only) && !monitor_.should_stop()) {
        pass(individual, style_of(setting, no_deadline), instance_.operation_count(), random);
    }
    const int most_idle = patience_ / windowing.idle_passes_divisor;
    for (int idle = 0; large_ && idle <= most_idle && !monitor_.should_stop();) {
        const Time before = individual.makespan;
        search_windows(individual, setting, random);
        idle = individual.makespan < before ? 0 : idle + 1;
    }
}

void PlainTabu::polish(Individual& individual, Random& random, double deadline) {
    const Time before = individual.makespan;
    const auto setting = TabuSetting::inherit(individual.strategy, random);
    if (setting.windows_only) {
        search_windows(individual, setting, random, deadline);
    } else {
        pass(individual, style_of(setting, deadline), windowing.wide_window, random);
    }
    individual.strategy = individual.makespan < before ? setting.code() : -1;
}

void PlainTabu::search_windows(Individual& individual, const TabuSetting& setting, Random& random,
                               double deadline) {
    TabuSearch::Style style = style_of(setting, deadline);
    style.workload_weight = std::max(style.workload_weight, windowing.least_window_weight);
    style.patience = patience_ / windowing.window_divisor + 1;
    const int window = windowing.window_per_machine * instance_.machine_count();
    pass(individual, style, std::max(windowing.least_window, window), random);
}

TabuSearch::Style PlainTabu::style_of(const TabuSetting& setting, double deadline) const {
    TabuSearch::Style style = setting.style(patience_, deadline);
    if (large_) {
        style.workload_weight = std::max(style.workload_weight, windowing.least_large_weight);
        style.forbids_orders = false;
        style.hands_on_slack = true;
    }
    return style;
}

void PlainTabu::pass(Individual& individual, const TabuSearch::Style& style, int window,
                     Random& random) {
    auto& [options, graph, search] = tools_ ? *tools_ : tools_.emplace(instance_, monitor_);
    std::vector<int>& assignment = individual.solution.assignment;
    Windows windows(instance_, individual.solution, random.between(0, 4));
    // A shorter first window moves the cuts from pass to pass.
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

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/refiners.hpp"
#include "search/tabu/tabu_search.hpp"
#include "search/tabu/window_sweep.hpp"

#include <array>

namespace flexshop {
namespace {

constexpr std::array workload_weights{0.0, 0.5, 1.0, 2.0, 4.0, 8.0};
constexpr double strategy_mutation_rate = 0.15;

constexpr int least_window_size = 400;
constexpr int window_size_per_machine = 8;
/// A large instance takes too long to recover from a drift onto slow machines.
constexpr double least_large_weight = 2;
constexpr double least_window_weight = 4;
/// Many brief sweeps do better than a few thorough ones. Both figures divide the patience.
constexpr int window_patience_divisor = 25;
constexpr int idle_sweeps_divisor = 80;

/// How one individual is refined. No choice suits all instances, so it is inherited, and mutates.
struct TabuStrategy {
    int weight_index = 0;
    bool long_memory = false;
    /// On a large instance: skip the search of the whole graph, whose moves reach further but
    /// cost more.
    bool windows_only = false;

    static TabuStrategy inherit(int code, Random& random) {
        const auto gene = [&](int place_value, int choices) {
            const bool redraw = code < 0 || random.chance(strategy_mutation_rate);
            return redraw ? random.below(choices) : code / place_value % choices;
        };
        return {gene(4, workload_weights.size()), gene(2, 2) == 1, gene(1, 2) == 1};
    }

    [[nodiscard]] int code() const {
        return 4 * weight_index + (long_memory ? 2 : 0) + (windows_only ? 1 : 0);
    }
};

class TabuRefiner final : public Refiner {
public:
    TabuRefiner(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : instance_(instance), monitor_(monitor), patience_(parameters.integer("tabu.patience")),
          decoder_(instance) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        const auto strategy = TabuStrategy::inherit(individual.strategy, random);
        individual.strategy = strategy.code();
        const bool large = is_large(instance_);
        TabuSearch::Style style{.workload_weight = workload_weights.at(strategy.weight_index),
                                .forbids_orders = !strategy.long_memory && !large,
                                .long_memory = strategy.long_memory,
                                .hands_on_slack = large,
                                .patience = patience_};
        if (large) {
            style.workload_weight = std::max(style.workload_weight, least_large_weight);
        }
        if (!(large && strategy.windows_only) && !monitor_.should_stop()) {
            sweep(individual, style, instance_.operation_count(), random);
        }
        if (large) {
            style.workload_weight = std::max(style.workload_weight, least_window_weight);
            style.patience = patience_ / window_patience_divisor + 1;
            sweep_windows(individual, style, random);
        }
    }

private:
    /// Built on first use: on a large instance, a first schedule should not have to wait for it.
    struct Tools {
        Tools(const Instance& instance, Monitor& monitor)
            : options(instance), graph(instance, options), search(options, monitor) {}

        OptionTable options;
        Graph graph;
        TabuSearch search;
    };

    void sweep_windows(Individual& individual, const TabuSearch::Style& style, Random& random) {
        const int window =
            std::max(least_window_size, window_size_per_machine * instance_.machine_count());
        for (int idle = 0; idle <= patience_ / idle_sweeps_divisor && !monitor_.should_stop();) {
            const Time before = individual.makespan;
            sweep(individual, style, window, random);
            idle = individual.makespan < before ? 0 : idle + 1;
        }
    }

    void sweep(Individual& individual, const TabuSearch::Style& style, int window, Random& random) {
        auto& [options, graph, search] = tools_ ? *tools_ : tools_.emplace(instance_, monitor_);
        std::vector<int>& assignment = individual.solution.assignment;
        WindowSweep windows(instance_, individual.solution, random.between(0, 4));
        // A shorter first window moves the cuts from sweep to sweep.
        int size =
            window < instance_.operation_count() ? random.between(window / 4, window) : window;
        for (; !monitor_.should_stop() && windows.advance(size); size = window) {
            graph.load(windows.operations(), assignment, windows.before(), windows.after());
            search.run(graph, style, random);
            search.store_best(graph, windows.operations(), assignment);
        }
        windows.finish();
        decoder_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
    }

    const Instance& instance_;
    Monitor& monitor_;
    int patience_;
    Decoder decoder_;
    std::optional<Tools> tools_;
};

} // namespace

RefinerInfo tabu_refiner() {
    return {"tabu",
            "tabu search on the disjunctive graph",
            {{"tabu.patience", ParameterSpec::Kind::integer, 2000, 1, 1e9,
              "moves without improvement before it stops"}},
            [](const Instance& instance, const Parameters& parameters, Monitor& monitor) {
                return std::make_unique<TabuRefiner>(instance, parameters, monitor);
            }};
}

} // namespace flexshop

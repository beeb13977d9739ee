#include "flexshop/search/decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/tabu_search.hpp"
#include "search/window_sweep.hpp"

#include <array>

namespace flexshop {
namespace {

constexpr std::array<Time, 6> workload_weights{0, 8, 16, 32, 64, 128};

class TabuRefiner final : public Refiner {
public:
    TabuRefiner(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : instance_(instance), monitor_(monitor), patience_(parameters.integer("tabu.patience")),
          options_(instance), graph_(instance, options_), search_(options_, monitor),
          decoder_(instance) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        if (monitor_.should_stop()) return;
        int weight = individual.strategy % 6, ex = individual.strategy / 6 % 2, scheme = individual.strategy / 12 % 2;
        const bool fresh = individual.strategy < 0;
        const double mut = KNOB(SMUT, 0.15);
        if (fresh || random.chance(mut)) weight = random.below(6);
        if (fresh || random.chance(mut)) ex = random.below(2);
        if (fresh || random.chance(mut)) scheme = random.below(2);
        if (KNOB(LAMBDA, -1) >= 0) weight = KNOB(LAMBDA, -1);
        if (KNOB(EXCH, -1) >= 0) ex = KNOB(EXCH, -1);
        if (KNOB(SCHEME, -1) >= 0) scheme = KNOB(SCHEME, -1);
        individual.strategy = weight + 6 * ex + 12 * scheme;
        const TabuSearch::Style style{workload_weights[weight], ex != 0, scheme};
        const int n = instance_.operation_count();
        const int window = KNOB(WINDOW, 600);
        WindowSweep sweep(instance_, individual.solution, random.between(0, 4));
        const bool whole = n <= window;
        for (int size = whole ? n : random.between(window / 4, window); !monitor_.stopped() && sweep.advance(size); size = window) {
            graph_.load(sweep.operations(), individual.solution.assignment, sweep.before(), sweep.after());
            search_.run(graph_, style, patience_, std::max(monitor_.lower_bound(), monitor_.limits().target.value_or(0)), random);
            search_.store_best(graph_, sweep.operations(), individual.solution.assignment);
        }
        sweep.finish();
        decoder_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
    }

private:
    const Instance& instance_;
    Monitor& monitor_;
    int patience_;
    OptionTable options_;
    Graph graph_;
    TabuSearch search_;
    Decoder decoder_;
};

} // namespace

RefinerInfo tabu_refiner() {
    return {"tabu",
            "tabu search on the disjunctive graph",
            {{"tabu.patience", ParameterSpec::Kind::integer, 3000, 1, 1e9,
              "moves without improvement before it stops"}},
            [](const Instance& instance, const Parameters& parameters, Monitor& monitor) {
                return std::make_unique<TabuRefiner>(instance, parameters, monitor);
            }};
}

} // namespace flexshop

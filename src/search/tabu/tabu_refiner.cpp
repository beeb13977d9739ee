#include "flexshop/search/refiner.hpp"
#include "search/refiners.hpp"
#include "search/tabu/plain_tabu.hpp"
#include "search/tabu/windows.hpp"

namespace flexshop {
namespace {

/// Divides the patience, to give the sweeps without improvement that end a refinement.
constexpr int idle_sweeps_divisor = 80;

class TabuRefiner final : public Refiner {
public:
    TabuRefiner(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : large_(is_large(instance)), monitor_(monitor),
          patience_(parameters.integer("tabu.patience")), sweeps_(instance, monitor, patience_) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        const auto strategy = PlainTabu::Strategy::inherit(individual.strategy, random);
        individual.strategy = strategy.code();
        if (!(large_ && strategy.windows_only) && !monitor_.should_stop()) {
            sweeps_.search_whole(individual, strategy, random);
        }
        for (int idle = 0;
             large_ && idle <= patience_ / idle_sweeps_divisor && !monitor_.should_stop();) {
            const Time before = individual.makespan;
            sweeps_.search_windows(individual, strategy, random);
            idle = individual.makespan < before ? 0 : idle + 1;
        }
    }

private:
    bool large_;
    Monitor& monitor_;
    int patience_;
    PlainTabu sweeps_;
};

std::unique_ptr<Refiner> make_tabu_refiner(const Instance& instance, const Parameters& parameters,
                                           Monitor& monitor) {
    if (instance.is_plain()) {
        return std::make_unique<TabuRefiner>(instance, parameters, monitor);
    }
    return make_constrained_tabu(instance, parameters.integer("tabu.patience"), monitor);
}

} // namespace

RefinerInfo tabu_refiner() {
    return {"tabu",
            "tabu search on the disjunctive graph",
            {{"tabu.patience", ParameterSpec::Kind::integer, 2000, 1, 1e9,
              "moves without improvement before it stops"}},
            make_tabu_refiner,
            true};
}

} // namespace flexshop

#include "algorithms/memetic/breeder.hpp"
#include "search/construction/balance.hpp"
#include "search/construction/blend.hpp"
#include "search/construction/dispatch_portfolio.hpp"
#include "search/evaluation.hpp"
#include "search/shape.hpp"
#include "search/sweeps/sweep_annealing.hpp"

namespace flexshop {
namespace {

constexpr struct PlainBreederTuning {
    /// A round of annealing is this many sweeps both ways, and costs a fiftieth of a generation.
    int repeats_per_round = 3;
    double rounds_per_generation = 50;
    int most_rounds = 1'000'000;
    /// Besides its annealing, a founder has these for balancing, and this of its share to dispatch.
    int balancing_rounds_per_round = 10;
    double dispatching_part = 0.25;
    /// Within these factors of the largest load, a makespan makes keeping to a balance worth a try,
    /// and counts as wasting no time.
    double near_factor = 1.02;
    double tight_factor = 1.005;
    /// The founders that then keep to a new balance.
    double balanced_if_near = 0.25;
    double balanced_if_tight = 0.5;
} plain_breeding;

/// Balances the loads, dispatches and anneals.
class PlainBreeder final : public Breeder {
public:
    PlainBreeder(const Instance& instance, const Strategy& strategy, Monitor& run_monitor)
        : Breeder(strategy, run_monitor, plain_breeding.rounds_per_generation), instance_(instance),
          decoder_(instance), dispatches_(instance, monitor),
          cooling_(instance, founding.temperatures) {}

    [[nodiscard]] Individual founder(double share, Random& random) override {
        if (!monitor.best()) {
            dispatches_.offer_quickest(random);
        }
        const Time best = monitor.best()->makespan;
        const bool near = static_cast<double>(best) < plain_breeding.near_factor * largest_load();
        const double balanced =
            balance_decides_ ? plain_breeding.balanced_if_tight : plain_breeding.balanced_if_near;
        if (!annealing_ || (near && random.chance(balanced))) {
            rebalance(share, random);
            return annealed(std::nullopt, share, random);
        }
        // No weight suits every shop, so founders differ in it by a factor of up to 8.
        const double weight = work_weight_for(best, balance_.largest_load);
        return annealed(weight * (1U << static_cast<unsigned>(random.below(4))) / 3, share, random);
    }

    [[nodiscard]] Individual child(const Solution& mother, const Solution& father,
                                   Random& random) override {
        return make_individual(blend(instance_, mother, father, random), decoder_, monitor);
    }

    [[nodiscard]] bool balance_decides() const override { return balance_decides_; }

    [[nodiscard]] std::optional<Individual> rebalanced(double share, Random& random) override {
        rebalance(share, random);
        if (balance_.largest_load >= monitor.best()->makespan) {
            return std::nullopt;
        }
        return annealed(std::nullopt, share, random);
    }

private:
    [[nodiscard]] double largest_load() const { return static_cast<double>(balance_.largest_load); }
    [[nodiscard]] int rounds_for(double share) const {
        return std::min(steps_within(founding.rounds.value(), share), plain_breeding.most_rounds);
    }

    void rebalance(double share, Random& random) {
        const int rounds = plain_breeding.balancing_rounds_per_round * rounds_for(share);
        balance_ = balance_loads(instance_, Budget(monitor, rounds, share), random);
        if (!annealing_) {
            annealing_.emplace(instance_, balance_.prices, monitor);
        }
    }

    /// Without a weight of work, it keeps the balanced machines.
    Individual annealed(std::optional<double> work_weight, double share, Random& random) {
        const Budget builds(monitor, founding.builds, plain_breeding.dispatching_part * share);
        Individual individual = dispatches_.run(balance_.assignment, !work_weight, builds, random);
        annealing_->load(individual.solution);
        const double start = monitor.seconds();
        for (Budget budget(monitor, rounds_for(share), share); budget.next(); ++rounds_done) {
            annealing_->anneal({0, instance_.operation_count()},
                               cooling_.at(budget.progress(), work_weight),
                               plain_breeding.repeats_per_round, 0, random);
        }
        annealing_seconds += monitor.seconds() - start;
        annealing_->store(individual.solution);
        evaluate_and_offer(individual, decoder_, monitor);
        if (!work_weight && is_flexible(instance_) &&
            static_cast<double>(individual.makespan) <=
                plain_breeding.tight_factor * largest_load()) {
            balance_decides_ = true;
        }
        return individual;
    }

    const Instance& instance_;
    Decoder decoder_;
    DispatchPortfolio dispatches_;
    Cooling cooling_;
    Balance balance_;
    /// Built with the prices of the first balance.
    std::optional<SweepAnnealing> annealing_;
    bool balance_decides_ = false;
};

} // namespace

std::unique_ptr<Breeder> make_plain_breeder(const Instance& instance, const Strategy& strategy,
                                            Monitor& monitor) {
    return std::make_unique<PlainBreeder>(instance, strategy, monitor);
}

} // namespace flexshop

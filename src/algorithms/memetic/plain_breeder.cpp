#include "algorithms/memetic/breeder.hpp"
#include "search/construction/balance.hpp"
#include "search/construction/blend.hpp"
#include "search/construction/dispatch_portfolio.hpp"
#include "search/evaluation.hpp"
#include "search/sweeps/cooling.hpp"
#include "search/sweeps/sweep_annealing.hpp"

namespace flexshop {
namespace {

/// A round of annealing is this many sweeps both ways, and costs a fiftieth of a generation.
constexpr int repeats_per_round = 3;
constexpr double rounds_per_generation = 50;
/// A shop of n operations gains little from more than n * n / 150 rounds.
constexpr double squared_operations_per_round = 150;
constexpr int balancing_rounds_per_round = 10;
constexpr int dispatches_per_founder = 24;
/// Within these factors of the largest load, a makespan makes keeping to a balance worth a try,
/// and counts as wasting no time.
constexpr double near_factor = 1.02;
constexpr double tight_factor = 1.005;

/// With a choice of machines, annealing costs more and gains less over the tabu search.
constexpr Proportions with_choice{0.12, 4, 5, false};
constexpr Proportions without_choice{0.55, 10, 3, true};

/// Balances the loads, dispatches and anneals.
class PlainBreeder final : public Breeder {
public:
    PlainBreeder(const Instance& instance, Monitor& monitor);

    [[nodiscard]] Proportions proportions() const override {
        return is_flexible(instance_) ? with_choice : without_choice;
    }
    [[nodiscard]] Individual founder(double share, Random& random) override;
    [[nodiscard]] double full_share() const override;
    [[nodiscard]] Individual child(const Solution& mother, const Solution& father,
                                   Random& random) override {
        Individual blended{blend(instance_, mother, father, random)};
        evaluate_and_offer(blended, decoder_, monitor_);
        return blended;
    }
    [[nodiscard]] bool balance_decides() const override { return balance_decides_; }
    [[nodiscard]] std::optional<Individual> rebalanced(double share, Random& random) override;

private:
    [[nodiscard]] double full_rounds() const;
    [[nodiscard]] int rounds_for(double share) const;
    void rebalance(double share, Random& random);
    /// Without a weight of work, it keeps the balanced machines.
    [[nodiscard]] Individual annealed(std::optional<double> work_weight, double share,
                                      Random& random);

    const Instance& instance_;
    Monitor& monitor_;
    Decoder decoder_;
    DispatchPortfolio dispatches_;
    Cooling cooling_;
    Balance balance_;
    /// Built with the prices of the first balance.
    std::optional<SweepAnnealing> annealing_;
    std::int64_t rounds_done_ = 0;
    double annealing_seconds_ = 0;
    bool balance_decides_ = false;
};

PlainBreeder::PlainBreeder(const Instance& instance, Monitor& monitor)
    : instance_(instance), monitor_(monitor), decoder_(instance), dispatches_(instance, monitor),
      cooling_(instance, is_flexible(instance) ? 0.55 : 0.75, is_flexible(instance) ? 0 : 0.1) {}

Individual PlainBreeder::founder(double share, Random& random) {
    if (!monitor_.best()) {
        dispatches_.offer_quickest(random);
    }
    const auto best = static_cast<double>(monitor_.best()->makespan);
    const bool near = best < near_factor * static_cast<double>(balance_.largest_load);
    if (!annealing_ || (near && random.chance(balance_decides_ ? 0.5 : 0.25))) {
        rebalance(share, random);
        return annealed(std::nullopt, share, random);
    }
    // No weight suits every shop, so founders differ in it by a factor of up to 8.
    const double weight = work_weight_for(monitor_.best()->makespan, balance_.largest_load);
    return annealed(weight * (1U << static_cast<unsigned>(random.below(4))) / 3, share, random);
}

std::optional<Individual> PlainBreeder::rebalanced(double share, Random& random) {
    rebalance(share, random);
    if (balance_.largest_load >= monitor_.best()->makespan) {
        return std::nullopt;
    }
    return annealed(std::nullopt, share, random);
}

double PlainBreeder::full_rounds() const {
    const double operations = instance_.operation_count();
    return operations * operations / squared_operations_per_round;
}

double PlainBreeder::full_share() const {
    const Limits& limits = monitor_.limits();
    if (runs_by_the_clock(monitor_) && annealing_seconds_ > 0 && rounds_done_ > 0) {
        return full_rounds() * annealing_seconds_ / static_cast<double>(rounds_done_) /
               *limits.seconds;
    }
    return full_rounds() / rounds_per_generation /
           static_cast<double>(limits.generations.value_or(1));
}

int PlainBreeder::rounds_for(double share) const {
    double rounds = full_rounds();
    if (const auto generations = monitor_.limits().generations) {
        rounds =
            std::min(rounds, share * static_cast<double>(*generations) * rounds_per_generation);
    }
    return static_cast<int>(std::clamp(rounds, 2.0, 1e6));
}

void PlainBreeder::rebalance(double share, Random& random) {
    const Budget budget(monitor_, balancing_rounds_per_round * rounds_for(share), share);
    balance_ = balance_loads(instance_, budget, random);
    if (!annealing_) {
        annealing_.emplace(instance_, balance_.prices, monitor_);
    }
}

Individual PlainBreeder::annealed(std::optional<double> work_weight, double share, Random& random) {
    const int rounds = rounds_for(share);
    Individual individual =
        dispatches_.run(balance_.assignment, !work_weight,
                        Budget(monitor_, dispatches_per_founder, share / 4), random);
    annealing_->load(individual.solution);
    const double start = monitor_.seconds();
    for (Budget budget(monitor_, rounds, share); budget.next(); ++rounds_done_) {
        annealing_->anneal({0, instance_.operation_count()},
                           cooling_.at(budget.progress(), work_weight), repeats_per_round, 0,
                           random);
    }
    annealing_seconds_ += monitor_.seconds() - start;
    annealing_->store(individual.solution);
    evaluate_and_offer(individual, decoder_, monitor_);
    if (!work_weight && is_flexible(instance_)) {
        balance_decides_ =
            balance_decides_ || static_cast<double>(individual.makespan) <=
                                    tight_factor * static_cast<double>(balance_.largest_load);
    }
    return individual;
}

} // namespace

std::unique_ptr<Breeder> make_plain_breeder(const Instance& instance, Monitor& monitor) {
    return std::make_unique<PlainBreeder>(instance, monitor);
}

} // namespace flexshop

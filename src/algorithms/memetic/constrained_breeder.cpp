#include "algorithms/memetic/breeder.hpp"
#include "search/constrained/crossover.hpp"
#include "search/constrained/priorities.hpp"
#include "search/constrained/sum_annealing.hpp"
#include "search/evaluation.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace flexshop {
namespace {

constexpr struct ConstrainedBreederTuning {
    /// Rounds of annealing, or solutions built, that cost about as much as a generation.
    double steps_per_generation = 5;
    /// Building has this much of a founder's share if annealing follows.
    double building_part = 0.1;
    /// For this much of the building, the rule that is behind is varied as well.
    double both_rules_part = 0.3;
} constrained_breeding;

/// Builds by priority rules, and anneals if the strategy says so.
class ConstrainedBreeder final : public Breeder {
public:
    ConstrainedBreeder(const Instance& instance, const Strategy& strategy, Monitor& run_monitor)
        : Breeder(strategy, run_monitor, constrained_breeding.steps_per_generation),
          timing_(instance), priorities_(timing_), rules_(first_rules(instance.objective())) {
        for (PriorityRule& rule : rules_) {
            rule.noise = founding.noise.value_or(rule.noise);
        }
    }

    [[nodiscard]] Individual founder(double share, Random& random) override {
        const double part = founding.rounds ? constrained_breeding.building_part : 1;
        Individual individual = build(part * share, random);
        if (founding.rounds) {
            anneal(individual, *founding.rounds, (1 - part) * share, random);
        }
        return individual;
    }

    [[nodiscard]] std::optional<Individual> reannealed(const Individual& member, double share,
                                                       Random& random) override {
        if (!founding.reanneals) {
            return std::nullopt;
        }
        // The member may be a poor schedule that the user gave.
        Individual individual = std::min(member, build(0, random), is_better);
        anneal(individual, std::numeric_limits<int>::max(), share, random);
        return individual;
    }

    [[nodiscard]] Individual child(const Solution& mother, const Solution& father,
                                   Random& random) override {
        return make_individual(cross(timing_, mother, father, random), timing_, monitor);
    }

private:
    /// The rules compete, and each keeps the random changes that gain.
    Individual build(double share, Random& random) {
        const auto build_by = [&](const PriorityRule& rule) {
            return make_individual(priorities_.build(rule, random), timing_, monitor);
        };
        Individual first = build_by(rules_[0]);
        if (monitor.should_stop()) {
            return first;
        }
        std::array bests{std::move(first), build_by(rules_[1])};
        const auto leader = [&] { return is_better(bests[1], bests[0]) ? 1 : 0; };
        for (Budget budget(monitor, steps_within(founding.builds, share), share);
             share > 0 && budget.next();) {
            const bool either = budget.progress() < constrained_breeding.both_rules_part;
            const int index = either ? random.below(2) : leader();
            const PriorityRule rule = rules_.at(index).varied(random);
            if (Individual built = build_by(rule); is_better(built, bests.at(index))) {
                bests.at(index) = std::move(built);
                rules_.at(index) = rule;
            }
        }
        return std::move(bests.at(leader()));
    }

    void anneal(Individual& individual, double rounds, double share, Random& random) {
        if (!annealing_) {
            annealing_ = SumAnnealing::make(timing_, founding.window, monitor);
        }
        const double start = monitor.seconds();
        rounds_done +=
            annealing_->run(individual, {monitor, steps_within(rounds, share), share}, random);
        annealing_seconds += monitor.seconds() - start;
    }

    Timing timing_;
    Priorities priorities_;
    std::array<PriorityRule, 2> rules_;
    /// Built on first use: a first schedule should not have to wait for it.
    std::unique_ptr<SumAnnealing> annealing_;
};

} // namespace

std::unique_ptr<Breeder> make_constrained_breeder(const Instance& instance,
                                                  const Strategy& strategy, Monitor& monitor) {
    return std::make_unique<ConstrainedBreeder>(instance, strategy, monitor);
}

} // namespace flexshop

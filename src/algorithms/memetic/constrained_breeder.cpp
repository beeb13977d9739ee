#include "algorithms/memetic/breeder.hpp"
#include "search/constrained/crossover.hpp"
#include "search/constrained/priorities.hpp"
#include "search/constrained/sum_annealing.hpp"
#include "search/shape.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace flexshop {
namespace {

/// Up to this many operations that are not frozen, breeding gains most. With a choice of machines,
/// annealing overtakes it sooner on a sum.
constexpr int most_operations_for_breeding = 500;
constexpr int most_flexible_operations_for_breeding = 100;
constexpr Proportions for_breeding{0.05, 8, 5, false};
/// Beyond that, there is one schedule unless the budget is ample.
constexpr Proportions for_long_annealing{0.85, 8, 1, true};
constexpr Proportions for_long_tabu_search{0.5, 400, 1, false};

/// A founder of n operations is annealed for at most n * n divided by this many rounds.
constexpr double divisor_for_breeding = 50;
constexpr double divisor_for_long_annealing = 8;
/// Rounds of annealing, or solutions built, that cost about as much as a generation.
constexpr double steps_per_generation = 5;
/// Building has this much of a founder's share if annealing follows. For the first part of that,
/// the rule that is behind is varied as well.
constexpr double building_part = 0.1;
constexpr double open_race_part = 0.3;
/// Founders must differ in which jobs go first, or the population settles on a poor choice.
constexpr double noise_for_breeding = 5;
constexpr int builds_for_breeding = 12;
constexpr int builds_for_one_schedule = 300;

class ConstrainedBreeder final : public Breeder {
public:
    ConstrainedBreeder(const Instance& instance, Monitor& monitor)
        : monitor_(monitor), timing_(instance), priorities_(timing_),
          anneals_(instance.objective() != Objective::makespan),
          rules_(first_rules(instance.objective())) {
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            open_operations_ += timing_.frozen(operation) == nullptr ? 1 : 0;
        }
        for (PriorityRule& rule : rules_) {
            rule.noise = breeds() ? noise_for_breeding : rule.noise;
        }
    }

    [[nodiscard]] Proportions proportions() const override {
        if (breeds()) {
            return for_breeding;
        }
        return anneals_ ? for_long_annealing : for_long_tabu_search;
    }

    [[nodiscard]] Individual founder(double share, Random& random) override {
        Individual individual = build(anneals_ ? building_part * share : share, random);
        if (anneals_) {
            anneal(individual, full_rounds(), (1 - building_part) * share, random);
        }
        return individual;
    }

    [[nodiscard]] double full_share() const override {
        const Limits& limits = monitor_.limits();
        if (runs_by_the_clock(monitor_) && annealing_seconds_ > 0 && rounds_done_ > 0) {
            return full_rounds() * annealing_seconds_ / rounds_done_ / limits.seconds.value_or(1);
        }
        return full_rounds() / steps_per_generation /
               static_cast<double>(limits.generations.value_or(1));
    }

    [[nodiscard]] std::optional<Individual> reannealed(const Individual& member, double share,
                                                       Random& random) override {
        if (!anneals_ || breeds()) {
            return std::nullopt;
        }
        // The member may be a poor schedule that the user gave.
        Individual individual = std::min(member, build(0, random), is_better);
        anneal(individual, std::numeric_limits<int>::max(), share, random);
        return individual;
    }

    [[nodiscard]] Individual child(const Solution& mother, const Solution& father,
                                   Random& random) override {
        return offered(cross(timing_, mother, father, random));
    }

private:
    [[nodiscard]] bool breeds() const {
        return open_operations_ <= (anneals_ && is_flexible(timing_.instance())
                                        ? most_flexible_operations_for_breeding
                                        : most_operations_for_breeding);
    }

    [[nodiscard]] double full_rounds() const {
        return open_operations_ * open_operations_ /
               (breeds() ? divisor_for_breeding : divisor_for_long_annealing);
    }

    /// At most `steps`, and no more than a generation limit allows for `share`.
    [[nodiscard]] Budget budget_of(double steps, double share) const {
        if (const auto generations = monitor_.limits().generations) {
            steps =
                std::min(steps, share * static_cast<double>(*generations) * steps_per_generation);
        }
        return {monitor_, static_cast<int>(std::clamp(steps, 2.0, 1e9)), share};
    }

    Individual offered(Solution solution) {
        Individual individual{std::move(solution)};
        timing_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
        return individual;
    }

    /// The rules compete, and each keeps the random changes that gain.
    Individual build(double share, Random& random) {
        const auto build_by = [&](const PriorityRule& rule) {
            return offered(priorities_.build(rule, random));
        };
        Individual first = build_by(rules_[0]);
        if (monitor_.should_stop()) {
            return first;
        }
        std::array bests{std::move(first), build_by(rules_[1])};
        const auto leader = [&] { return is_better(bests[1], bests[0]) ? 1 : 0; };
        for (Budget race =
                 budget_of(breeds() ? builds_for_breeding : builds_for_one_schedule, share);
             share > 0 && race.next();) {
            const int index = race.progress() < open_race_part ? random.below(2) : leader();
            const PriorityRule rule = rules_.at(index).varied(random);
            if (Individual built = build_by(rule); is_better(built, bests.at(index))) {
                bests.at(index) = std::move(built);
                rules_.at(index) = rule;
            }
        }
        return std::move(bests.at(leader()));
    }

    void anneal(Individual& individual, double rounds, double share, Random& random) {
        if (!options_) {
            annealing_ =
                SumAnnealing::make(timing_, options_.emplace(timing_.instance()), monitor_);
        }
        const double start = monitor_.seconds();
        rounds_done_ += annealing_->run(individual, budget_of(rounds, share), random);
        annealing_seconds_ += monitor_.seconds() - start;
    }

    Monitor& monitor_;
    Timing timing_;
    Priorities priorities_;
    /// A tabu search does more for the makespan.
    bool anneals_;
    std::array<PriorityRule, 2> rules_;
    double open_operations_ = 0;
    double rounds_done_ = 0;
    double annealing_seconds_ = 0;
    /// Built on first use: a first schedule should not have to wait for them.
    std::optional<OptionTable> options_;
    std::unique_ptr<SumAnnealing> annealing_;
};

} // namespace

std::unique_ptr<Breeder> make_constrained_breeder(const Instance& instance, Monitor& monitor) {
    return std::make_unique<ConstrainedBreeder>(instance, monitor);
}

} // namespace flexshop

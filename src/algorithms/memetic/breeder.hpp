#pragma once

#include "algorithms/memetic/strategy.hpp"
#include "flexshop/search/random.hpp"
#include "search/budget.hpp"

#include <memory>
#include <optional>

namespace flexshop {

/// Makes a population's individuals, and offers each to the monitor. A method with a `share` takes
/// about that share of the run's budget at most, and less on a small shop.
class Breeder {
public:
    /// `steps_per_generation` rounds of annealing cost about as much as a generation.
    Breeder(const Strategy& strategy, Monitor& run_monitor, double steps_per_generation)
        : founding(strategy.founding), monitor(run_monitor),
          steps_per_generation_(steps_per_generation) {}
    virtual ~Breeder() = default;

    [[nodiscard]] virtual Individual founder(double share, Random& random) = 0;
    [[nodiscard]] virtual Individual child(const Solution& mother, const Solution& father,
                                           Random& random) = 0;
    /// The outcome of annealing `member` at length, where that is the best use of a whole era.
    [[nodiscard]] virtual std::optional<Individual>
    reannealed(const Individual& /*member*/, double /*share*/, Random& /*random*/) {
        return std::nullopt;
    }

    /// Whether a balanced choice of machines has been put in an order that wastes almost no time.
    /// Then a better schedule needs a better balance more than a better order.
    [[nodiscard]] virtual bool balance_decides() const { return false; }
    /// A founder that keeps to a new balance, if that leaves room to beat the best schedule.
    [[nodiscard]] virtual std::optional<Individual> rebalanced(double /*share*/,
                                                               Random& /*random*/) {
        return std::nullopt;
    }

    /// The share of the budget that annealing a founder would take if it were not hurried.
    [[nodiscard]] double full_share() const {
        const double rounds = founding.rounds.value_or(0);
        if (const auto limit = clock_limit(monitor);
            limit && annealing_seconds > 0 && rounds_done > 0) {
            return rounds * annealing_seconds / rounds_done / *limit;
        }
        return rounds / steps_per_generation_ /
               static_cast<double>(monitor.limits().generations.value_or(1));
    }

protected:
    /// At most `steps`, and no more than a generation limit allows for `share`.
    [[nodiscard]] int steps_within(double steps, double share) const {
        if (const auto generations = monitor.limits().generations) {
            steps =
                std::min(steps, share * static_cast<double>(*generations) * steps_per_generation_);
        }
        return static_cast<int>(std::clamp(steps, 2.0, 1e9));
    }

    const Strategy::Founding founding;
    Monitor& monitor;
    /// Of all annealing so far.
    double rounds_done = 0;
    double annealing_seconds = 0;

private:
    double steps_per_generation_;
};

[[nodiscard]] std::unique_ptr<Breeder> make_plain_breeder(const Instance&, const Strategy&,
                                                          Monitor&);
[[nodiscard]] std::unique_ptr<Breeder> make_constrained_breeder(const Instance&, const Strategy&,
                                                                Monitor&);

} // namespace flexshop

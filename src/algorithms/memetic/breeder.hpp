#pragma once

#include "flexshop/search/monitor.hpp"
#include "flexshop/search/random.hpp"

#include <memory>
#include <optional>

namespace flexshop {

/// How an era of a population is spent.
struct Proportions {
    /// The most that goes into founders.
    double founding_share;
    /// The size goes with the root of the generations, so that a larger budget goes half into
    /// breadth and half into depth.
    double generations_per_squared_member;
    int fewest_members;
    /// Whether to have fewer founders rather than hurried ones.
    bool anneals_in_full;
};

/// Makes a population's individuals, and offers each to the monitor. A method with a `share` takes
/// about that share of the run's budget at most, and less on a small shop.
class Breeder {
public:
    virtual ~Breeder() = default;

    [[nodiscard]] virtual Proportions proportions() const = 0;
    [[nodiscard]] virtual Individual founder(double share, Random& random) = 0;
    /// The share of the budget that a founder would take if it were not hurried; positive. It
    /// matters only if the proportions ask for annealing in full.
    [[nodiscard]] virtual double full_share() const { return 1; }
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
};

[[nodiscard]] std::unique_ptr<Breeder> make_plain_breeder(const Instance& instance,
                                                          Monitor& monitor);
/// For a shop with constraints.
[[nodiscard]] std::unique_ptr<Breeder> make_constrained_breeder(const Instance& instance,
                                                                Monitor& monitor);

} // namespace flexshop

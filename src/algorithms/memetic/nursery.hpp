#pragma once

#include "search/construction/balance.hpp"
#include "search/construction/dispatch_race.hpp"
#include "search/sweeps/cooling.hpp"
#include "search/sweeps/timeline.hpp"

namespace flexshop {

/// Makes a population's newcomers: it balances the loads, dispatches and anneals. Each method takes
/// about `share` of the run's budget at most, and less on a small shop.
class Nursery {
public:
    Nursery(const Instance& instance, Monitor& monitor);

    [[nodiscard]] Individual newcomer(double share, Random& random);

    /// The share of the budget that a newcomer would take if it were not hurried; positive.
    [[nodiscard]] double full_share() const;

    /// Whether a balanced choice of machines has been put in an order that wastes almost no time.
    /// Then a better schedule needs a better balance more than a better order.
    [[nodiscard]] bool balance_decides() const { return balance_decides_; }
    /// A newcomer that keeps to a new balance, if that leaves room to beat the best schedule.
    [[nodiscard]] std::optional<Individual> rebalanced(double share, Random& random);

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
    DispatchRace race_;
    Cooling cooling_;
    Balance balance_;
    /// Built with the prices of the first balance.
    std::optional<Timeline> timeline_;
    std::int64_t rounds_done_ = 0;
    double annealing_seconds_ = 0;
    bool balance_decides_ = false;
};

} // namespace flexshop

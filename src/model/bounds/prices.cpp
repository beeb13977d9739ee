#include "model/bounds/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace flexshop::bounds {
namespace {

constexpr int most_price_rounds = 300;
constexpr int most_option_visits = 6'000'000;
/// Far above the rounding error of summing five million terms.
constexpr double rounding_margin = 1e-8;

/// A machine is busy from its first operation's head to its last one's tail, and all that fits in
/// the makespan. Weighing the machines by any prices and adding up gives a bound, in which each
/// operation takes its cheapest machine, or pays the difference to be another's first or last.
class PricedAssignment {
public:
    PricedAssignment(const Instance& instance, const Margins& margins, Time known)
        : instance_(instance), margins_(margins), known_(static_cast<double>(known)),
          prices_(instance.machine_count(), 1.0), machines_(instance.machine_count()) {}

    /// The bound at the current prices.
    double evaluate() {
        std::fill(machines_.begin(), machines_.end(), Machine{});
        double cost = 0;
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            cost += assign(operation);
        }
        for (std::size_t index = 0; index < prices_.size(); ++index) {
            Machine& machine = machines_[index];
            const double if_unused = prices_[index] * known_;
            const double idle = std::min({if_unused, machine.only, machine.first + machine.last});
            cost += idle;
            machine.span += idle / prices_[index];
        }
        return cost / std::accumulate(prices_.begin(), prices_.end(), 0.0);
    }

    /// Makes machines dearer that are busier than `bound`, and the others cheaper.
    void adjust_prices(double bound, double step) {
        for (std::size_t index = 0; index < prices_.size(); ++index) {
            const double excess = std::clamp(4 * (machines_[index].span / bound - 1), -1.0, 1.0);
            prices_[index] = std::max(prices_[index] * (1 + step * excess), 1e-9);
        }
    }

private:
    static constexpr double never = std::numeric_limits<double>::infinity();

    /// The cheapest ways to give a machine its first, last or only operation.
    struct Machine {
        double first = never;
        double last = never;
        double only = never;
        double span = 0;
    };

    [[nodiscard]] double cost_of(const Option& option) const {
        return prices_[option.machine] * static_cast<double>(option.duration);
    }

    double assign(int operation) {
        const auto options = instance_.options(operation);
        const Option& cheapest = *std::min_element(
            options.begin(), options.end(),
            [&](const Option& a, const Option& b) { return cost_of(a) < cost_of(b); });
        machines_[cheapest.machine].span += static_cast<double>(cheapest.duration);
        const double least = cost_of(cheapest);
        for (const Option& option : options) {
            Machine& machine = machines_[option.machine];
            const double extra = cost_of(option) - least;
            const double head = cost_of({option.machine, margins_.head[operation]});
            const double tail = cost_of({option.machine, margins_.tail[operation]});
            machine.first = std::min(machine.first, extra + head);
            machine.last = std::min(machine.last, extra + tail);
            machine.only = std::min(machine.only, extra + head + tail);
        }
        return least;
    }

    const Instance& instance_;
    const Margins& margins_;
    double known_;
    std::vector<double> prices_;
    std::vector<Machine> machines_;
};

} // namespace

Time price_bound(const Instance& instance, const Margins& margins, Time known) {
    // Without a choice, this is a weighted mean of what machine_set_bound finds for each machine.
    if (instance.option_count() == instance.operation_count()) {
        return known;
    }
    const int size = instance.option_count() + instance.machine_count();
    const int rounds = known == 0 ? 0 : std::min(most_price_rounds, most_option_visits / size);
    PricedAssignment relaxation(instance, margins, known);
    double best = 0;
    double step = 0.3;
    for (int round = 0; round < rounds; ++round) {
        const double bound = relaxation.evaluate();
        best = std::max(best, bound);
        relaxation.adjust_prices(std::max(bound, 1.0), step);
        step *= 1 - 6.0 / std::max(rounds, 12);
    }
    return std::max(known, static_cast<Time>(std::ceil(best * (1 - rounding_margin))));
}

} // namespace flexshop::bounds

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
constexpr double infinite_cost = std::numeric_limits<double>::infinity();

/// The cheapest ways to give a machine its first, last or only operation, and the time it then
/// needs.
struct MachineUse {
    double first = infinite_cost;
    double last = infinite_cost;
    double only = infinite_cost;
    double span = 0;
};

/// A machine is busy from its first operation's head to its last one's tail, and all that fits in
/// the makespan. Weighing the machines by any prices and adding up gives a bound, in which each
/// operation takes its cheapest machine, or pays the difference to be another's first or last.
double bound_at_prices(const Instance& instance, const Margins& margins, Time known,
                       const std::vector<double>& prices, std::vector<MachineUse>& machines) {
    const auto cost_of = [&](const Option& option) {
        return prices[option.machine] * static_cast<double>(option.duration);
    };
    machines.assign(prices.size(), {});
    double cost = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto options = instance.options(operation);
        const Option& cheapest = *std::ranges::min_element(options, {}, cost_of);
        machines[cheapest.machine].span += static_cast<double>(cheapest.duration);
        const double least = cost_of(cheapest);
        cost += least;
        for (const Option& option : options) {
            MachineUse& machine = machines[option.machine];
            const double extra = cost_of(option) - least;
            const double head = cost_of({option.machine, margins.head[operation]});
            const double tail = cost_of({option.machine, margins.tail[operation]});
            machine.first = std::min(machine.first, extra + head);
            machine.last = std::min(machine.last, extra + tail);
            machine.only = std::min(machine.only, extra + head + tail);
        }
    }
    for (std::size_t index = 0; index < prices.size(); ++index) {
        MachineUse& machine = machines[index];
        const double if_unused = prices[index] * static_cast<double>(known);
        const double idle = std::min({if_unused, machine.only, machine.first + machine.last});
        cost += idle;
        machine.span += idle / prices[index];
    }
    return cost / std::accumulate(prices.begin(), prices.end(), 0.0);
}

} // namespace

Time price_bound(const Instance& instance, const Margins& margins, Time known) {
    // Without a choice, this is a weighted mean of what machine_set_bound finds for each machine.
    if (instance.option_count() == instance.operation_count()) {
        return known;
    }
    const int size = instance.option_count() + instance.machine_count();
    const int rounds = known == 0 ? 0 : std::min(most_price_rounds, most_option_visits / size);
    std::vector<double> prices(instance.machine_count(), 1.0);
    std::vector<MachineUse> machines;
    double best = 0;
    double step = 0.3;
    for (int round = 0; round < rounds; ++round) {
        const double bound = bound_at_prices(instance, margins, known, prices, machines);
        best = std::max(best, bound);
        // Machines that are busier than the bound become dearer, and the others cheaper.
        for (std::size_t index = 0; index < prices.size(); ++index) {
            const double excess = 4 * (machines[index].span / std::max(bound, 1.0) - 1);
            prices[index] =
                std::max(prices[index] * (1 + step * std::clamp(excess, -1.0, 1.0)), 1e-9);
        }
        step *= 1 - 6.0 / std::max(rounds, 12);
    }
    return std::max(known, static_cast<Time>(std::ceil(best * (1 - rounding_margin))));
}

} // namespace flexshop::bounds

#include "prover/shop/shop.hpp"

#include "model/horizon.hpp"

#include <algorithm>

namespace flexshop::prover {

Shop::Shop(const Instance& described, double most_pairs)
    : instance(described), timing(described), setups(described),
      order(feasible_order(timing, std::vector<double>(described.operation_count()))),
      has_instant_task(described.machine_count()), openings(described.machine_count()) {
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        openings[machine] = {timing.opening(machine).free,
                             instance.machine_terms(machine).initial_family};
    }
    // Each counts by its chance of being on a machine.
    double expected_pairs = 0;
    std::vector<double> expected_tasks(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Placement* kept = timing.frozen(operation);
        for (const auto& [machine, duration] : instance.options(operation)) {
            has_instant_task[machine] |= duration == 0 ? 1 : 0;
            const double chance =
                kept != nullptr ? 0 : 1.0 / static_cast<double>(instance.options(operation).size());
            expected_pairs += chance * expected_tasks[machine];
            expected_tasks[machine] += chance;
        }
        if (kept != nullptr && kept->end == openings[kept->machine].free) {
            openings[kept->machine].family = instance.operation_terms(operation).family;
        }
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        if (has_instant_task[machine] != 0 && !instance.constraints().freeze.placements.empty()) {
            openings[machine].family = no_family;
        }
    }
    has_few_pairs = expected_pairs <= most_pairs;
    if (instance.objective() != Objective::makespan) {
        longest_ = horizon_of(instance, std::vector<WorkingWeek>(instance.machine_count()),
                              std::max(instance.constraints().freeze.before,
                                       std::ranges::max(openings, {}, &Opening::free).free));
    }
}

bool Shop::fits(const Instance& instance) {
    constexpr int most_options = 250'000;
    if (instance.option_count() > most_options) {
        return false;
    }
    std::vector<Time> work(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const auto& [machine, duration] : instance.options(operation)) {
            work[machine] += duration;
        }
    }
    return std::ranges::max(work) <= largest_value;
}

Time Shop::horizon(Time deadline) const {
    return instance.objective() == Objective::makespan ? deadline : longest_;
}

} // namespace flexshop::prover

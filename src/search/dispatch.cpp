#include "search/dispatch.hpp"

#include <algorithm>
#include <limits>

namespace flexshop {
namespace {

/// Each operation with its planned share of the makespan, in that order.
std::vector<std::pair<double, int>> plan_turns(const Instance& instance, Random& random) {
    const double span = random.chance(0.5) ? 1 : random.real();
    std::vector<std::pair<double, int>> turns;
    turns.reserve(instance.operation_count());
    for (int job = 0; job < instance.job_count(); ++job) {
        const double offset = random.real() * (1 - span);
        const double phase = random.real();
        for (int index = 0; index < instance.job_length(job); ++index) {
            turns.emplace_back(offset + span * (index + phase) / instance.job_length(job),
                               instance.first_operation(job) + index);
        }
    }
    std::sort(turns.begin(), turns.end());
    return turns;
}

} // namespace

Solution dispatch(const Instance& instance, Random& random) {
    const Time duration_weight = Time{1} << random.between(0, 5);
    std::vector<Time> job_free(instance.job_count(), 0);
    std::vector<Time> machine_free(instance.machine_count(), 0);
    Solution solution;
    solution.assignment.resize(instance.operation_count());
    for (const auto& [turn, operation] : plan_turns(instance, random)) {
        const int job = instance.job_of(operation);
        const auto options = instance.options(operation);
        Time best_cost = std::numeric_limits<Time>::max();
        int ties = 0;
        for (int index = 0; index < std::ssize(options); ++index) {
            const Time cost = std::max(job_free[job], machine_free[options[index].machine]) +
                              duration_weight * options[index].duration;
            if (cost <= best_cost) {
                ties = cost < best_cost ? 1 : ties + 1;
                best_cost = cost;
                if (random.below(ties) == 0) {
                    solution.assignment[operation] = index;
                }
            }
        }
        const auto [machine, duration] = options[solution.assignment[operation]];
        job_free[job] = machine_free[machine] =
            std::max(job_free[job], machine_free[machine]) + duration;
        solution.sequence.push_back(job);
    }
    return solution;
}

} // namespace flexshop

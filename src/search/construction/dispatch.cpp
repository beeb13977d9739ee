#include "search/construction/dispatch.hpp"

#include <algorithm>
#include <limits>

namespace flexshop {
namespace {

constexpr struct DispatchTuning {
    /// The ranges of a rule.
    int most_halvings = 10;
    int most_doublings = 7;
    /// An operation of no duration still needs a turn of its own.
    double added_work = 0.1;
} dispatching;

/// Each operation with its planned share of the makespan, in that order.
std::vector<std::pair<double, int>> plan_turns(const Instance& instance, double span,
                                               Random& random) {
    std::vector<std::pair<double, int>> turns;
    turns.reserve(instance.operation_count());
    for (int job = 0; job < instance.job_count(); ++job) {
        const double offset = random.real() * (1 - span);
        const double phase = random.real();
        const auto work_of = [&](int operation) {
            return static_cast<double>(instance.shortest_duration(operation)) +
                   dispatching.added_work;
        };
        const int first = instance.first_operation(job);
        const int last = instance.last_operation(job);
        double total = 0;
        for (int operation = first; operation <= last; ++operation) {
            total += work_of(operation);
        }
        double done = 0;
        for (int operation = first; operation <= last; ++operation) {
            turns.emplace_back(offset + span * (done + phase * work_of(operation)) / total,
                               operation);
            done += work_of(operation);
        }
    }
    std::sort(turns.begin(), turns.end());
    return turns;
}

} // namespace

DispatchRule DispatchRule::varied(Random& random) const {
    DispatchRule rule = *this;
    const int step = random.between(1, 2) * (random.chance(0.5) ? 1 : -1);
    if (random.chance(0.5)) {
        // Far steps too: between a job shop's rule and a flow shop's may lie only worse ones.
        rule.overlap_halvings =
            random.chance(0.5) ? random.between(0, dispatching.most_halvings)
                               : std::clamp(overlap_halvings + step, 0, dispatching.most_halvings);
    } else {
        rule.duration_doublings =
            std::clamp(duration_doublings + step, 0, dispatching.most_doublings);
    }
    return rule;
}

Solution dispatch(const Instance& instance, const DispatchRule& rule, Random& random,
                  std::span<const int> assignment) {
    const Time duration_weight = Time{1} << rule.duration_doublings;
    const double span = 1.0 / (1 << rule.overlap_halvings);
    std::vector<Time> job_free(instance.job_count(), 0);
    std::vector<Time> machine_free(instance.machine_count(), 0);
    Solution solution;
    solution.assignment.assign(assignment.begin(), assignment.end());
    solution.assignment.resize(instance.operation_count());
    for (const auto& [turn, operation] : plan_turns(instance, span, random)) {
        const int job = instance.job_of(operation);
        const auto options = instance.options(operation);
        Time best_cost = std::numeric_limits<Time>::max();
        int ties = 0;
        for (int index = 0; assignment.empty() && index < std::ssize(options); ++index) {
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

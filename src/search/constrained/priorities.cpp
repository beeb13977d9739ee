#include "search/constrained/priorities.hpp"

#include "search/constrained/insertion.hpp"
#include "search/constrained/queue_dispatch.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>

namespace flexshop {

PriorityRule PriorityRule::varied(Random& random) const {
    constexpr double least = 0.01;
    constexpr double most = 100;
    PriorityRule rule = *this;
    const std::array values{&rule.lead, &rule.crowding, &rule.spread, &rule.work_weight,
                            urgency ? &*rule.urgency : &rule.spread};
    double& changed = *random.pick(values);
    changed = std::clamp(changed * std::exp2(3 * random.real() - 1.5), least, most);
    return rule;
}

std::array<PriorityRule, 2> first_rules(Objective objective) {
    if (objective == Objective::makespan) {
        return {{{.crowding = 0.1, .spread = 2},
                 {.crowding = 0.05, .spread = 1.5, .work_weight = 2, .urgency = 0.3}}};
    }
    return {{{}, {.urgency = 0.05}}};
}

Priorities::Priorities(const Timing& timing)
    : timing_(timing), jobs_(timing.instance().job_count()),
      tails_(timing.instance().operation_count()) {
    const Instance& instance = timing.instance();
    std::vector<int> order = feasible_order(timing, tails_);
    std::reverse(order.begin(), order.end());
    for (const int operation : order) {
        if (timing.frozen(operation) != nullptr) {
            continue;
        }
        double& tail = tails_[operation];
        for (const auto& [next, wait] : timing.successors(operation)) {
            if (instance.job_of(next) == instance.job_of(operation)) {
                tail = std::max(tail, static_cast<double>(wait) + tails_[next]);
            }
        }
        const auto duration = static_cast<double>(instance.shortest_duration(operation));
        tail += duration;
        Job& job = jobs_[instance.job_of(operation)];
        job.release = static_cast<double>(timing.earliest(operation));
        job.length = std::max(job.length, tail);
        job.work += duration;
    }
    for (int index = 0; index < instance.job_count(); ++index) {
        const JobTerms& terms = instance.job_terms(index);
        Job& job = jobs_[index];
        job.weight = static_cast<double>(terms.weight);
        if (instance.objective() == Objective::makespan) {
            job.weight = job.length * job.work;
        } else if (instance.objective() == Objective::tardiness && terms.due) {
            job.due = static_cast<double>(*terms.due);
        } else if (instance.objective() == Objective::tardiness) {
            job.weight = 0;
        }
    }
}

std::vector<double> Priorities::job_turns(const PriorityRule& rule, Random& random) const {
    std::vector<std::pair<double, int>> calm;
    for (const Job& job : jobs_) {
        const double urgent_from = job.due ? *job.due - rule.lead * job.length : 0;
        calm.emplace_back(std::max(job.release, urgent_from), static_cast<int>(calm.size()));
    }
    std::sort(calm.rbegin(), calm.rend());

    std::vector<double> turns(jobs_.size());
    std::priority_queue<std::pair<double, int>> urgent;
    for (double now = 0; !calm.empty() || !urgent.empty(); urgent.pop()) {
        for (; !calm.empty() && (urgent.empty() || calm.back().first <= now); calm.pop_back()) {
            const Job& job = jobs_[calm.back().second];
            urgent.emplace(job.weight / (job.work + 1) * std::exp2(rule.noise * random.real()),
                           calm.back().second);
        }
        const Job& job = jobs_[urgent.top().second];
        now = std::max(now, job.release) +
              rule.crowding * job.work / timing_.instance().machine_count();
        turns[urgent.top().second] = now;
    }
    return turns;
}

Solution Priorities::build(const PriorityRule& rule, Random& random) const {
    const std::vector<double> turns = job_turns(rule, random);
    std::vector<double> keys(tails_.size());
    for (int operation = 0; operation < std::ssize(keys); ++operation) {
        keys[operation] = rule.urgency.value_or(1) * (turns[timing_.instance().job_of(operation)] -
                                                      rule.spread * tails_[operation]);
    }
    if (rule.urgency) {
        return dispatch_from_queues(timing_, keys, rule.work_weight);
    }
    return insert_in_order(timing_, feasible_order(timing_, keys), rule.work_weight);
}

} // namespace flexshop

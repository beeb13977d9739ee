#include "model/shift_horizon.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

namespace flexshop {
namespace {

/// The longest that `work` can take from any moment, if it may pause.
Time longest_with_pauses(Time work, const WorkingWeek& week) {
    Time capacity = 0;
    for (const Period& shift : week.shifts) {
        capacity += shift.end - shift.begin;
    }
    if (capacity == 0) {
        return work;
    }
    const Time weeks = (work + capacity - 1) / capacity;
    return std::min(weeks, limits::max_horizon / week.length + 1) * week.length;
}

/// When `work` that is ready at `time` ends.
Time end_of_work(const std::vector<Period>& unavailable, Time time, Time work, bool pausable) {
    auto period = std::ranges::upper_bound(unavailable, time, {}, &Period::end);
    for (; period != unavailable.end() && period->begin < time + work; ++period) {
        work -= pausable ? std::max<Time>(0, period->begin - time) : 0;
        time = period->end;
    }
    return time + work;
}

Time end_of_past(const Freeze& freeze) {
    Time end = freeze.before;
    for (const auto& placement : freeze.placements) {
        end = std::max(end, placement ? placement->end : 0);
    }
    return end;
}

} // namespace

// After the last release and downtime, such a schedule ends with a chain of operations of which
// each waits only for the one before, for its setup and for a shift.
Time latest_sensible_end(const Instance& instance, const std::vector<WorkingWeek>& weeks) {
    Time end = end_of_past(instance.constraints().freeze);
    for (const JobTerms& job : instance.constraints().jobs) {
        end = std::max(end, job.release);
    }
    std::vector<Time> longest_setup(instance.machine_count());
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        end = std::max(end, terms.unavailable.empty() ? 0 : terms.unavailable.back().end);
        for (const Changeover& setup : terms.setups) {
            longest_setup[machine] = std::max(longest_setup[machine], setup.duration);
        }
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const OperationTerms& terms = instance.operation_terms(operation);
        Time longest = 0;
        for (const Option& option : instance.options(operation)) {
            const WorkingWeek& week = weeks[option.machine];
            const Time setup = longest_setup[option.machine];
            const Time for_a_shift = week.shifts.empty() ? 0 : week.length;
            longest = std::max(longest, terms.pausable && option.duration > 0
                                            ? longest_with_pauses(setup + option.duration, week)
                                            : longest_with_pauses(setup, week) + for_a_shift +
                                                  option.duration);
        }
        end = std::min(end + longest + terms.wait, limits::max_horizon);
    }
    return end;
}

Time greedy_end(const Instance& instance) {
    const Time past = end_of_past(instance.constraints().freeze);
    const int count = instance.operation_count();
    std::vector<std::vector<int>> successors(count);
    std::vector<std::size_t> awaited(count);
    std::vector<Time> ready(count);
    using Entry = std::pair<Time, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (int operation = 0; operation < count; ++operation) {
        ready[operation] = std::max(past, instance.job_terms(instance.job_of(operation)).release);
        for (const int earlier : instance.predecessors(operation)) {
            successors[earlier].push_back(operation);
            ++awaited[operation];
        }
        if (awaited[operation] == 0) {
            queue.emplace(ready[operation], operation);
        }
    }
    std::vector<Time> free(instance.machine_count(), past);
    std::vector<int> family(instance.machine_count());
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        family[machine] = instance.machine_terms(machine).initial_family;
    }
    while (!queue.empty()) {
        const int operation = queue.top().second;
        queue.pop();
        const OperationTerms& terms = instance.operation_terms(operation);
        Entry best{std::numeric_limits<Time>::max(), 0};
        for (const auto& [machine, duration] : instance.options(operation)) {
            const auto& unavailable = instance.machine_terms(machine).unavailable;
            const Time setup = instance.setup(machine, family[machine], terms.family);
            const Time start =
                std::max(ready[operation], end_of_work(unavailable, free[machine], setup, true));
            best = std::min(best,
                            {end_of_work(unavailable, start, duration, terms.pausable), machine});
        }
        free[best.second] = best.first;
        family[best.second] = terms.family;
        for (const int later : successors[operation]) {
            ready[later] = std::max(ready[later], best.first + terms.wait);
            if (--awaited[later] == 0) {
                queue.emplace(ready[later], later);
            }
        }
    }
    return std::ranges::max(free);
}

} // namespace flexshop

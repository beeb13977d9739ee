#include "model/horizon.hpp"

#include <algorithm>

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

} // namespace

// After the last release and downtime, such a schedule ends with a chain of operations of which
// each waits only for the one before, for its setup and for a shift.
Time horizon_of(const Instance& instance, const std::vector<WorkingWeek>& weeks, Time from) {
    Time end = from;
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
        end = std::min(end + longest + terms.wait, limits::max_horizon + 1);
    }
    return end;
}

} // namespace flexshop

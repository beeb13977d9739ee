#include "flexshop/model/schedule.hpp"

#include <algorithm>

namespace flexshop {

Time makespan_of(const Schedule& schedule) {
    Time makespan = 0;
    for (const Placement& placement : schedule) {
        makespan = std::max(makespan, placement.end);
    }
    return makespan;
}

Time objective_value(const Instance& instance, const Schedule& schedule) {
    if (instance.objective() == Objective::makespan) {
        return makespan_of(schedule);
    }
    const std::vector<Time> ends = job_ends(instance, schedule);
    Time sum = 0;
    for (int job = 0; job < instance.job_count(); ++job) {
        const JobTerms& terms = instance.job_terms(job);
        const Time since = instance.objective() == Objective::flow_time
                               ? terms.release
                               : terms.due.value_or(ends[job]);
        const Time counted = std::max<Time>(0, std::min(ends[job], limits::max_value) - since);
        // Only a schedule with needless idle time gets this far.
        if (terms.weight > 0 && counted > (limits::max_value - sum) / terms.weight) {
            return limits::max_value;
        }
        sum += terms.weight * counted;
    }
    return sum;
}

std::vector<Time> job_ends(const Instance& instance, const Schedule& schedule) {
    std::vector<Time> ends(instance.job_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        Time& end = ends[instance.job_of(operation)];
        end = std::max(end, schedule[operation].end);
    }
    return ends;
}

} // namespace flexshop

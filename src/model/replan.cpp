#include "flexshop/model/replan.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"
#include "model/calendar.hpp"
#include "model/greedy_schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

/// The usual conflict deserves advice: a machine breaks down under an operation.
void refuse_new_downtime(const Problem& problem, int operation, const Placement& placed) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const Time duration =
        instance.options(operation)[instance.find_option(operation, placed.machine)].duration;
    const auto& downtime = downtime_of(problem, placed.machine);
    const auto period = std::ranges::upper_bound(downtime, placed.start, {}, &Period::end);
    if (period == downtime.end() || period->begin >= placed.end || duration == 0) {
        return;
    }
    const MachineCalendar calendar(instance.machine_terms(placed.machine).unavailable, placed.end);
    if (calendar.working_time({placed.start, placed.end}) >= duration) {
        return;
    }
    throw InputError(fmt::format(
        "job {} operation {} had begun, and stays on machine {} from {} to {}, but that machine is "
        "now unavailable from {} to {}; let the downtime begin when the operation ends, or, to "
        "plan "
        "the operation anew, give it another name or freeze before it starts",
        job_label(problem, instance.job_of(operation)), operation_label(problem, operation),
        machine_label(problem, placed.machine), format_moment(placed.start, labels),
        format_moment(placed.end, labels), format_moment(period->begin, labels),
        format_moment(period->end, labels)));
}

} // namespace

Problem with_frozen_past(Problem problem, const EarlierPlan& earlier, Time before) {
    const Instance& instance = problem.instance;
    if (std::ssize(earlier) != instance.operation_count()) {
        throw InputError("an earlier plan needs an entry for each operation");
    }
    Constraints constraints = instance.constraints();
    constraints.freeze = {before, EarlierPlan(earlier.size())};
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto& placed = earlier[operation];
        if (!placed || placed->start >= before) {
            continue;
        }
        const auto refuse = [&](std::string_view complaint) {
            throw InputError(fmt::format("job {} operation {} had begun at {}, {}",
                                         job_label(problem, instance.job_of(operation)),
                                         operation_label(problem, operation),
                                         format_moment(placed->start, problem.labels), complaint));
        };
        if (placed->start < 0) {
            refuse("before the shop's start; keep the start date of the earlier plan");
        }
        if (placed->end < placed->start || placed->end > limits::max_horizon) {
            refuse("but has an impossible end");
        }
        if (instance.find_option(operation, placed->machine) < 0) {
            refuse("on a machine that is no longer among its options; keep that option, and make "
                   "the machine unavailable instead");
        }
        constraints.freeze.placements[operation] = placed;
    }
    problem.instance = instance.with(std::move(constraints));
    extend_shifts(problem);
    if (const auto violation = find_frozen_violation(problem)) {
        const EarlierPlan& kept = problem.instance.constraints().freeze.placements;
        for (int operation = 0; operation < std::ssize(kept); ++operation) {
            if (const auto& placed = kept[operation]) {
                refuse_new_downtime(problem, operation, *placed);
            }
        }
        throw InputError(fmt::format("what began before {} cannot stay as it was: {}",
                                     format_moment(before, problem.labels), *violation));
    }
    return problem;
}

Replanning replan(Problem problem, const EarlierPlan& earlier, Time before) {
    problem = with_frozen_past(std::move(problem), earlier, before);
    Schedule initial = greedy_schedule(problem.instance, earlier);
    // An order that has become very poor may run past the listed shifts.
    if (!problem.labels.calendars.empty() && makespan_of(initial) > problem.labels.shifts_until) {
        initial = greedy_schedule(problem.instance);
    }
    return {std::move(problem), std::move(initial)};
}

} // namespace flexshop

#include "flexshop/model/shifts.hpp"

#include "flexshop/model/error.hpp"
#include "model/greedy_schedule.hpp"
#include "model/horizon.hpp"
#include "model/rearranging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

using ShiftWarning = std::function<void(const std::string&)>;

constexpr Time periods_always_afforded = 100'000;
constexpr Time most_shift_periods = 10'000'000;
constexpr Time margin_over_greedy = 4;

/// The first moment from the shop's start on at which the week is `seconds` old.
WallTime next_in_week(WallTime seconds, const Labels& labels) {
    constexpr WallTime a_monday = 4 * seconds_per_day;
    const WallTime start = labels.start.value_or(0);
    const WallTime ahead = (a_monday + seconds - start) % seconds_per_week;
    return start + (ahead + seconds_per_week) % seconds_per_week;
}

WorkingWeek working_week(const std::vector<Shift>& shifts, const Labels& labels) {
    WorkingWeek week{date_to_ticks(labels.start.value_or(0) + seconds_per_week, labels)};
    // Three weeks are merged, so that the middle one has all that reaches into it.
    std::vector<Period> all;
    for (const Shift& shift : shifts) {
        const WallTime begin = next_in_week(shift.begin, labels);
        for (const Time offset : {-week.length, Time{0}, week.length}) {
            all.push_back({offset + date_to_ticks(begin, labels),
                           offset + date_to_ticks(begin + shift.end - shift.begin, labels)});
        }
    }
    std::ranges::sort(all, {}, &Period::begin);
    for (const Period& period : all) {
        if (week.shifts.empty() || period.begin > week.shifts.back().end) {
            week.shifts.push_back(period);
        }
        week.shifts.back().end = std::max(week.shifts.back().end, period.end);
    }
    std::erase_if(week.shifts, [&](const Period& shift) {
        return shift.begin < 0 || shift.begin >= week.length;
    });
    return week;
}

std::vector<WorkingWeek> working_weeks(const Labels& labels) {
    std::vector<WorkingWeek> weeks;
    weeks.reserve(labels.calendars.size());
    for (const Calendar& calendar : labels.calendars) {
        weeks.push_back(working_week(calendar.shifts, labels));
    }
    return weeks;
}

/// Adds the times between shifts up to `until`, and as long again after it.
void add_gaps(const WorkingWeek& week, Time until, std::vector<Period>& unavailable) {
    if (week.shifts.empty()) {
        return;
    }
    Time stopped = 0;
    for (Time offset = -week.length; offset < until; offset += week.length) {
        for (const Period& shift : week.shifts) {
            if (offset + shift.begin > stopped) {
                unavailable.push_back({stopped, offset + shift.begin});
            }
            stopped = std::max(stopped, offset + shift.end);
        }
    }
    unavailable.push_back({std::min(stopped, until), 2 * until});
}

Time end_of_past(const Freeze& freeze) {
    Time end = freeze.before;
    for (const auto& placement : freeze.placements) {
        end = std::max(end, placement ? placement->end : 0);
    }
    return end;
}

/// Keeps the entries of the machines that are `used`.
template <typename List> void keep_used(List& list, const std::vector<bool>& used) {
    List kept;
    for (std::size_t machine = 0; machine < std::min(list.size(), used.size()); ++machine) {
        if (used[machine]) {
            kept.push_back(std::move(list[machine]));
        }
    }
    list = std::move(kept);
}

void replace_options(Problem& problem, std::vector<std::vector<Option>> options) {
    const Instance& old = problem.instance;
    std::vector<bool> used(old.machine_count());
    for (const auto& of_operation : options) {
        for (const Option& option : of_operation) {
            used[option.machine] = true;
        }
    }
    std::vector<int> index(used.size());
    for (std::size_t machine = 1; machine < used.size(); ++machine) {
        index[machine] = index[machine - 1] + (used[machine - 1] ? 1 : 0);
    }
    const Instance plain =
        rebuilt(old, indices_up_to(old.job_count()), [&](int operation, auto& kept) {
            kept = std::move(options[operation]);
            for (Option& option : kept) {
                option.machine = index[option.machine];
            }
        });
    Constraints constraints = old.constraints();
    keep_used(constraints.machines, used);
    keep_used(problem.labels.machine_names, used);
    keep_used(problem.labels.machine_numbers, used);
    keep_used(problem.labels.calendars, used);
    problem.instance = plain.with(std::move(constraints));
}

/// Such an option could only run where the list of periods has ended.
void drop_options_that_fit_no_shift(Problem& problem, const ShiftWarning& warn) {
    const Instance& instance = problem.instance;
    std::vector<Time> longest_shift;
    for (const WorkingWeek& week : working_weeks(problem.labels)) {
        Time& longest = longest_shift.emplace_back(week.shifts.empty() ? limits::max_horizon : 0);
        for (const Period& shift : week.shifts) {
            longest = std::max(longest, shift.end - shift.begin);
        }
    }
    std::vector<std::vector<Option>> fitting(instance.operation_count());
    std::string first_fault;
    int dropped = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        std::string fault;
        for (const Option& option : instance.options(operation)) {
            const Time longest = longest_shift[option.machine];
            if (instance.operation_terms(operation).pausable || option.duration <= longest) {
                fitting[operation].push_back(option);
                continue;
            }
            ++dropped;
            fault = fmt::format(
                R"(job "{}" operation "{}" takes {} {} on "{}", which works at most {} at a stretch)",
                job_label(problem, instance.job_of(operation)), operation_label(problem, operation),
                format_time(option.duration, problem.labels.decimals), problem.labels.time_unit,
                machine_label(problem, option.machine),
                format_time(longest, problem.labels.decimals));
        }
        if (fitting[operation].empty()) {
            throw InputError(fault + "; it fits no shift on any of its machines, so make it "
                                     "pausable, split it or lengthen a shift");
        }
        first_fault = first_fault.empty() ? fault : first_fault;
    }
    if (dropped == 0) {
        return;
    }
    if (warn) {
        warn(fmt::format("{}, and may not pause; that option is left out{}", first_fault,
                         dropped > 1 ? fmt::format(", with {} more like it", dropped - 1) : ""));
    }
    replace_options(problem, std::move(fitting));
}

} // namespace

Shift make_shift(int weekday, WallTime from, WallTime to) {
    const WallTime midnight = weekday * seconds_per_day;
    return {midnight + from, midnight + to + (to > from ? 0 : seconds_per_day)};
}

Problem with_shifts(Problem problem, std::vector<std::vector<Shift>> shifts,
                    const ShiftWarning& warn) {
    if (std::ranges::all_of(shifts, [](const auto& each) { return each.empty(); })) {
        return problem;
    }
    if (std::ssize(shifts) > problem.instance.machine_count()) {
        throw InputError("there are shifts for more machines than the shop has");
    }
    shifts.resize(problem.instance.machine_count());
    std::vector<Calendar> calendars;
    int decimals = 0;
    for (int machine = 0; machine < std::ssize(shifts); ++machine) {
        for (const Shift& shift : shifts[machine]) {
            if (shift.begin < 0 || shift.begin > seconds_per_week || shift.end <= shift.begin ||
                shift.end - shift.begin > seconds_per_week) {
                throw InputError("a shift must begin within the week, and last up to a week");
            }
            for (const WallTime edge : {shift.begin, shift.end}) {
                decimals = std::max(decimals, decimals_for_date(next_in_week(edge, problem.labels),
                                                                problem.labels));
            }
        }
        calendars.push_back({std::move(shifts[machine]), downtime_of(problem, machine)});
    }
    problem.labels.calendars = std::move(calendars);
    problem = with_decimals(std::move(problem), decimals);
    drop_options_that_fit_no_shift(problem, warn);
    extend_shifts(problem);
    return problem;
}

void extend_shifts(Problem& problem, Time until) {
    Labels& labels = problem.labels;
    if (labels.calendars.empty()) {
        return;
    }
    Constraints given = problem.instance.constraints();
    given.machines.resize(labels.calendars.size());
    const std::vector<WorkingWeek> weeks = working_weeks(labels);
    const Time week = weeks.front().length;
    Time periods_a_week = 1;
    for (std::size_t machine = 0; machine < weeks.size(); ++machine) {
        given.machines[machine].unavailable = labels.calendars[machine].downtime;
        periods_a_week += std::ssize(weeks[machine].shifts);
    }
    const auto list_until = [&](Time end) {
        if (end / week > most_shift_periods / periods_a_week || end > limits::max_horizon / 4) {
            throw InputError(fmt::format("the shifts would have to be listed for {} weeks, which "
                                         "is too many; check the dates and the unit of time",
                                         end / week));
        }
        Constraints listed = given;
        for (std::size_t machine = 0; machine < weeks.size(); ++machine) {
            add_gaps(weeks[machine], end, listed.machines[machine].unavailable);
        }
        problem.instance = problem.instance.with(std::move(listed));
        labels.shifts_until = end;
    };
    const Time proven =
        std::max(week, horizon_of(problem.instance.with(given), weeks, end_of_past(given.freeze)));
    const Time afforded = std::clamp<Time>(periods_always_afforded / periods_a_week, 1,
                                           std::max<Time>(1, limits::max_horizon / 8 / week));
    list_until(std::max(until, std::min(proven, afforded * week)));
    while (labels.shifts_until < proven && makespan_of(greedy_schedule(problem.instance)) >
                                               labels.shifts_until / margin_over_greedy) {
        list_until(std::min(proven, 2 * labels.shifts_until));
    }
}

const std::vector<Period>& downtime_of(const Problem& problem, int machine) {
    const auto& calendars = problem.labels.calendars;
    return calendars.empty() ? problem.instance.machine_terms(machine).unavailable
                             : calendars[machine].downtime;
}

} // namespace flexshop

#include "io/results/plan_table.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/model/lateness.hpp"
#include "io/results/plan_details.hpp"
#include "model/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace flexshop::io {
namespace {

void add_setup_columns(const Problem& problem, const Schedule& schedule, WrittenColumns& columns) {
    const auto setups = std::make_shared<const std::vector<PlannedSetup>>(
        planned_setups(problem.instance, schedule));
    if (setups->empty()) {
        return;
    }
    const Labels& labels = problem.labels;
    columns.push_back({"Family", [&](int operation) {
                           const int family = problem.instance.operation_terms(operation).family;
                           return family == no_family
                                      ? WrittenCell{}
                                      : WrittenCell::label(family_label(problem, family));
                       }});
    columns.push_back({title_with_unit("Setup", labels), [&, setups](int operation) {
                           const Time duration = (*setups)[operation].duration;
                           return duration == 0 ? WrittenCell{}
                                                : WrittenCell::number(duration, labels.decimals);
                       }});
    columns.push_back({"Set up from", [&, setups](int operation) {
                           const PlannedSetup& setup = (*setups)[operation];
                           return setup.duration == 0 ? WrittenCell{}
                                                      : WrittenCell::moment(setup.begin, labels);
                       }});
}

void add_lateness_columns(const Problem& problem, const Schedule& schedule,
                          WrittenColumns& columns) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    if (jobs_with_due_dates(instance) == 0) {
        return;
    }
    columns.push_back({"Due", [&](int operation) {
                           const auto due = instance.job_terms(instance.job_of(operation)).due;
                           return due ? WrittenCell::moment(*due, labels) : WrittenCell{};
                       }});
    columns.push_back(
        {title_with_unit("Job late by", labels),
         [&, ends = job_ends(instance, schedule)](int operation) {
             const int job = instance.job_of(operation);
             const Time late = ends[job] - instance.job_terms(job).due.value_or(ends[job]);
             return late > 0 ? WrittenCell::number(late, labels.decimals) : WrittenCell{};
         }});
}

/// For a plan without its instance: one in which each of its times is a tick.
Labels clock_of_plan(const ResultDocument& document) {
    Labels labels{.time_unit = document.time_unit, .start = document.start};
    const ScheduleRows& schedule = document.schedule;
    if (!labels.start || !seconds_per_unit(labels.time_unit)) {
        labels.time_unit = "minutes";
        const auto start_of = [](const ScheduleRow& row) { return row.start.digits; };
        labels.start = start_of(std::ranges::min(schedule.rows, {}, start_of));
    }
    for (const ScheduleRow& row : schedule.rows) {
        labels.decimals = std::max({labels.decimals, decimals_for_date(row.start.digits, labels),
                                    decimals_for_date(row.end.digits, labels)});
    }
    for (const auto& [key, times] : schedule.exact_times) {
        labels.decimals = std::max({labels.decimals, times.first.places, times.second.places});
    }
    return labels;
}

/// The `exact` time counts for as long as its date has not been edited.
Decimal time_of_date(WallTime date, std::optional<Decimal> exact, Labels labels) {
    if (const auto ticks = exact ? to_ticks(*exact, labels.decimals) : std::nullopt;
        exact && ticks && std::abs(*ticks) <= limits::max_horizon &&
        ticks_to_date(*ticks, labels) == date) {
        return *exact;
    }
    if (ticks_to_date(date_to_ticks(date, labels), labels) != date) {
        labels.decimals = decimals_for_date(date, labels);
    }
    Decimal time{date_to_ticks(date, labels), labels.decimals};
    for (; time.places > 0 && time.digits % 10 == 0; --time.places) {
        time.digits /= 10;
    }
    return time;
}

} // namespace

WrittenColumns plan_columns(const Problem& problem, const Schedule& schedule) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    WrittenColumns columns{
        {"Job",
         [&](int index) { return WrittenCell::label(job_label(problem, instance.job_of(index))); }},
        {"Operation",
         [&](int index) { return WrittenCell::label(operation_label(problem, index)); }},
        {"Machine",
         [&](int index) {
             return WrittenCell::label(machine_label(problem, schedule[index].machine));
         }},
        {"Start", [&](int index) { return WrittenCell::moment(schedule[index].start, labels); }},
        {"End", [&](int index) { return WrittenCell::moment(schedule[index].end, labels); }}};
    add_setup_columns(problem, schedule, columns);
    if (std::ranges::any_of(instance.constraints().operations, &OperationTerms::pausable)) {
        columns.push_back(
            {title_with_unit("Paused", labels),
             [&, calendars = calendars_of(instance, makespan_of(schedule))](int index) {
                 const auto [machine, start, end] = schedule[index];
                 const Time paused = end - start - calendars[machine].working_time({start, end});
                 return paused == 0 ? WrittenCell{} : WrittenCell::number(paused, labels.decimals);
             }});
    }
    add_lateness_columns(problem, schedule, columns);
    const auto is_blurred = [&](const Placement& placed) {
        return !has_exact_date(placed.start, labels) || !has_exact_date(placed.end, labels);
    };
    if (labels.start && std::ranges::any_of(schedule, is_blurred)) {
        columns.push_back({std::string(exact_start_title), [&](int index) {
                               return WrittenCell::number(schedule[index].start, labels.decimals);
                           }});
        columns.push_back({std::string(exact_end_title), [&](int index) {
                               return WrittenCell::number(schedule[index].end, labels.decimals);
                           }});
    }
    return columns;
}

void settle_plan_dates(ResultDocument& document, const Labels* instance) {
    ScheduleRows& schedule = document.schedule;
    if (!schedule.is_in_dates.value_or(false) || schedule.rows.empty()) {
        return;
    }
    if (instance != nullptr && !instance->start) {
        document.source.fail(
            schedule.rows.front().line,
            "this plan is in dates, but the instance has no start date; give it the same "
            "--start and --time-unit as when it was solved");
    }
    const Labels labels = instance == nullptr ? clock_of_plan(document)
                                              : Labels{.decimals = instance->decimals,
                                                       .time_unit = instance->time_unit,
                                                       .start = instance->start};
    // The summary counts from the start that the plan had.
    if (document.start != labels.start || document.time_unit != labels.time_unit) {
        document.makespan.reset();
        document.freeze_before.reset();
        document.value.clear();
        document.claimed.claims_optimal = document.claimed.has_lower_bound = false;
        document.claimed.result.lower_bound = 0;
    }
    document.start = labels.start;
    document.time_unit = labels.time_unit;
    for (ScheduleRow& row : schedule.rows) {
        std::pair<std::optional<Decimal>, std::optional<Decimal>> exact;
        if (schedule.exact_times.contains({row.job, row.operation})) {
            exact = schedule.exact_times.at({row.job, row.operation});
        }
        try {
            row.start = time_of_date(row.start.digits, exact.first, labels);
            row.end = time_of_date(row.end.digits, exact.second, labels);
        } catch (const InputError& error) {
            document.source.fail(row.line, error.what());
        }
    }
}

Problem with_plan_frame(Problem problem, ResultDocument& document) {
    if (document.start && seconds_per_unit(document.time_unit)) {
        problem.labels.start = document.start;
        problem.labels.time_unit = document.time_unit;
    }
    if (document.has_constraints) {
        Constraints unordered;
        unordered.operations.assign(problem.instance.operation_count(), {std::vector<int>{}});
        problem.instance = problem.instance.with(std::move(unordered));
        document.objective = Objective::makespan;
        document.value.clear();
        document.claimed.result.lower_bound = 0;
    }
    return problem;
}

} // namespace flexshop::io

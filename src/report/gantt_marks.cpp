#include "report/gantt_marks.hpp"

#include "flexshop/model/shifts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flexshop {
namespace {

/// The smallest of 1, 2, 5, 10, 20, ... ticks that cuts `span` into at most `parts`.
Time axis_step(Time span, int parts) {
    for (Time power = 1;; power *= 10) {
        for (const Time step : {power, 2 * power, 5 * power}) {
            if (span / step < parts) {
                return step;
            }
        }
    }
}

/// The same in seconds, among those that fit into a day or a week.
WallTime date_step(WallTime span, int parts) {
    for (const WallTime step :
         {1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10'800, 21'600, 43'200, 86'400, 172'800}) {
        if (span / step < parts) {
            return step;
        }
    }
    return axis_step(span / seconds_per_week, parts) * seconds_per_week;
}

/// "Mon 2 Mar" at midnight, and else the time of day.
std::string date_label(WallTime time, bool with_year) {
    constexpr std::string_view months = "JanFebMarAprMayJunJulAugSepOctNovDec";
    if (time % seconds_per_day != 0) {
        return format_time_of_day(time);
    }
    const std::string date = format_date(time);
    const std::size_t month = date.find('-') + 1;
    const std::string day = fmt::format("{} {}", std::stoi(date.substr(month + 3)),
                                        months.substr(3 * (std::stoul(date.substr(month)) - 1), 3));
    return with_year ? fmt::format("{} {}", day, date.substr(0, month - 1))
                     : fmt::format("{} {}", weekday_name(weekday_of(time)), day);
}

std::vector<Period> periods_up_to(const std::vector<Period>& periods, Time end) {
    std::vector<Period> shown(periods.begin(),
                              std::ranges::lower_bound(periods, end, {}, &Period::begin));
    if (!shown.empty()) {
        shown.back().end = std::min(shown.back().end, end);
    }
    return shown;
}

std::vector<GanttRow> gantt_rows(const Problem& problem, const Schedule& schedule) {
    const std::string prefix = problem.labels.machine_names.empty() ? "M" : "";
    const Time makespan = makespan_of(schedule);
    std::vector<GanttRow> rows;
    for (std::vector<int>& operations : io::work_lists_of(problem.instance, schedule)) {
        const int machine = static_cast<int>(rows.size());
        GanttRow& row = rows.emplace_back(GanttRow{
            prefix + machine_label(problem, machine), std::move(operations),
            MachineCalendar(problem.instance.machine_terms(machine).unavailable, makespan)});
        for (const int operation : row.operations) {
            row.busy +=
                row.calendar.working_time({schedule[operation].start, schedule[operation].end});
        }
        row.available = std::max<Time>(1, row.calendar.working_time({0, makespan}));
    }
    return rows;
}

} // namespace

GanttMarks::GanttMarks(const Problem& problem, const Schedule& schedule)
    : rows(gantt_rows(problem, schedule)), span(std::max<Time>(makespan_of(schedule), 1)),
      setups(io::planned_setups(problem.instance, schedule)),
      late(late_jobs(problem.instance, schedule)),
      has_dues(jobs_with_due_dates(problem.instance) > 0) {
    const Instance& instance = problem.instance;
    const Time farthest = span + span / 4;
    for (int job = 0; job < instance.job_count(); ++job) {
        if (const auto due = instance.job_terms(job).due; due && *due <= farthest) {
            dues[std::max<Time>(*due, 0)].push_back(job);
            span = std::max(span, *due);
        }
    }
    for (int machine = 0; machine < std::ssize(instance.constraints().machines); ++machine) {
        unavailable.push_back(periods_up_to(instance.machine_terms(machine).unavailable, span));
        downtime.push_back(periods_up_to(downtime_of(problem, machine), span));
    }
}

std::string value_in_words(const Problem& problem, const Result& result) {
    return fmt::format(
        "{} {}", to_string(result.objective),
        format_time(result.value(), value_decimals(problem.labels, result.objective)));
}

std::string length_in_words(Time ticks, const Labels& labels) {
    if (!labels.start) {
        return format_time(ticks, labels.decimals);
    }
    const WallTime seconds = ticks_to_date(ticks, labels) - *labels.start;
    std::string text;
    for (const auto& [count, unit] :
         {std::pair(seconds / 3600, "h"), {seconds / 60 % 60, "min"}, {seconds % 60, "s"}}) {
        text += count == 0 ? "" : fmt::format("{}{} {}", text.empty() ? "" : " ", count, unit);
    }
    return text.empty() ? "0 min" : text;
}

std::vector<AxisTick> axis_ticks(Time span, int parts, const Labels& labels) {
    std::vector<AxisTick> ticks;
    if (!labels.start) {
        const Time step = axis_step(span, parts);
        for (Time tick = 0; tick <= span; tick += step) {
            ticks.push_back({static_cast<double>(tick), format_time(tick, labels.decimals)});
        }
        return ticks;
    }
    constexpr WallTime a_monday = 4 * seconds_per_day;
    const WallTime start = *labels.start;
    const WallTime end = ticks_to_date(span, labels);
    const WallTime step = date_step(end - start, parts);
    const double ticks_a_second =
        std::pow(10.0, labels.decimals) /
        static_cast<double>(seconds_per_unit(labels.time_unit).value_or(1));
    for (WallTime time = start + ((a_monday - start) % step + step) % step; time <= end;
         time += step) {
        ticks.push_back({static_cast<double>(time - start) * ticks_a_second,
                         date_label(time, step > seconds_per_week)});
    }
    return ticks;
}

} // namespace flexshop

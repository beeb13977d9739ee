#pragma once

#include "flexshop/model/lateness.hpp"
#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"
#include "io/results/plan_details.hpp"
#include "model/calendar.hpp"

#include <map>
#include <string>
#include <vector>

namespace flexshop {

/// One machine's line in a chart.
struct GanttRow {
    /// The machine's name, or else "M" and its number.
    std::string label;
    /// In time order.
    std::vector<int> operations;
    MachineCalendar calendar;
    /// Without pauses and setups.
    Time busy = 0;
    /// Up to the makespan, but at least 1.
    Time available = 1;
};

/// What a chart shows, be it a figure or a page. A list is empty if the shop lacks its constraint.
struct GanttMarks {
    GanttMarks(const Problem& problem, const Schedule& schedule);

    /// The parts of `period` in which the machine can work.
    [[nodiscard]] std::vector<Period> parts_of(int machine, Period period) const {
        return rows[machine].calendar.working_parts(period);
    }

    /// By machine.
    std::vector<GanttRow> rows;
    /// Where the time axis ends: at the makespan, or at a due date soon after it. At least 1.
    Time span = 1;
    /// By machine, within the span: all its unavailable periods, and those that are not just the
    /// time between two shifts.
    std::vector<std::vector<Period>> unavailable;
    std::vector<std::vector<Period>> downtime;
    std::vector<io::PlannedSetup> setups;
    std::vector<LateJob> late;
    /// The jobs that are due at each time within the span. Those that were overdue are at 0.
    std::map<Time, std::vector<int>> dues;
    bool has_dues = false;
};

/// Such as "tardiness 12".
[[nodiscard]] std::string value_in_words(const Problem& problem, const Result& result);

/// "5 h 20 min" in a shop with dates, and else the number.
[[nodiscard]] std::string length_in_words(Time ticks, const Labels& labels);

struct AxisTick {
    /// In ticks, between which it may lie.
    double time = 0;
    std::string label;
};

/// At most about `parts` round numbers or, in a shop with a start, round hours or days.
[[nodiscard]] std::vector<AxisTick> axis_ticks(Time span, int parts, const Labels& labels);

} // namespace flexshop

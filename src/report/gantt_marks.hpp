#pragma once

#include "flexshop/model/lateness.hpp"
#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"
#include "io/results/plan_details.hpp"

#include <map>
#include <string>
#include <vector>

namespace flexshop {

/// What a chart shows of a shop's constraints. All is empty for a shop that has none.
struct GanttMarks {
    GanttMarks(const Problem& problem, const Schedule& schedule);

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

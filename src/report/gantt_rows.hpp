#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/schedule.hpp"

#include <string>
#include <vector>

namespace flexshop {

/// One machine's line in a chart.
struct GanttRow {
    /// The machine's name, or else "M" and its number.
    std::string label;
    /// In time order.
    std::vector<int> operations;
    /// Without pauses and setups.
    Time busy = 0;
    /// Up to the makespan, but at least 1.
    Time available = 1;
};

/// By machine index.
[[nodiscard]] std::vector<GanttRow> gantt_rows(const Problem& problem, const Schedule& schedule);

} // namespace flexshop

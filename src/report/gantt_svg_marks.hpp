#pragma once

#include "report/gantt_marks.hpp"

/// The groups of an SVG figure that show constraints. Each is empty where there is none to show.
namespace flexshop {

/// Where times and machines are in the figure.
struct GanttFrame {
    static constexpr double top = 40;
    /// Of the row for due dates, which lies below the machines.
    static constexpr double due_row_height = 24;

    [[nodiscard]] double x_of(double ticks) const { return left + (right - left) * ticks / span; }
    [[nodiscard]] double middle_of(int machine) const { return top + row_height * (machine + 0.5); }
    /// The attributes of a bar, or of one that has only `share` of its height. A period of no
    /// length still gets a hairline.
    [[nodiscard]] std::string box_of(int machine, Period period, double share = 1) const;

    Time span = 1;
    double left = 0;
    double right = 0;
    double bottom = 0;
    double row_height = 0;
    double bar_height = 0;
};

struct LegendEntry {
    /// The attributes of its swatch.
    std::string paint;
    std::string label;
};

struct GanttSvgMarks {
    GanttSvgMarks(const Problem& problem, const Schedule& schedule, const GanttMarks& marks,
                  const GanttFrame& frame);

    /// Calendars, setups and pauses.
    std::string below_bars;
    /// Late work, due dates and the end of the frozen past.
    std::string above_bars;
    std::vector<LegendEntry> legend;
    /// Such as "Late: A by 3, B by 1".
    std::string late_jobs;
};

} // namespace flexshop

#include "report/gantt_rows.hpp"

#include <algorithm>
#include <tuple>

namespace flexshop {

std::vector<GanttRow> gantt_rows(const Problem& problem, const Schedule& schedule) {
    std::vector<GanttRow> rows(problem.instance.machine_count());
    for (int operation = 0; operation < std::ssize(schedule); ++operation) {
        GanttRow& row = rows.at(schedule[operation].machine);
        row.operations.push_back(operation);
        row.busy += schedule[operation].end - schedule[operation].start;
    }
    const std::string prefix = problem.labels.machine_names.empty() ? "M" : "";
    for (int machine = 0; machine < std::ssize(rows); ++machine) {
        GanttRow& row = rows[machine];
        row.label = prefix + machine_label(problem, machine);
        std::sort(row.operations.begin(), row.operations.end(), [&](int a, int b) {
            return std::tie(schedule[a].start, schedule[a].end, a) <
                   std::tie(schedule[b].start, schedule[b].end, b);
        });
    }
    return rows;
}

} // namespace flexshop

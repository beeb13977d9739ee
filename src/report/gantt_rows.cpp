#include "report/gantt_rows.hpp"

#include "io/results/plan_details.hpp"

#include <algorithm>

namespace flexshop {

std::vector<GanttRow> gantt_rows(const Problem& problem, const Schedule& schedule) {
    const Instance& instance = problem.instance;
    const std::string prefix = problem.labels.machine_names.empty() ? "M" : "";
    const Time makespan = makespan_of(schedule);
    std::vector<GanttRow> rows;
    for (std::vector<int>& operations : io::work_lists_of(instance, schedule)) {
        const int machine = static_cast<int>(rows.size());
        GanttRow& row = rows.emplace_back(
            GanttRow{prefix + machine_label(problem, machine), std::move(operations)});
        for (const int operation : row.operations) {
            row.busy += io::working_time(instance, machine,
                                         {schedule[operation].start, schedule[operation].end});
        }
        row.available = std::max<Time>(1, io::working_time(instance, machine, {0, makespan}));
    }
    return rows;
}

} // namespace flexshop

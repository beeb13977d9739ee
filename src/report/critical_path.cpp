#include "flexshop/report/critical_path.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace flexshop {

std::vector<int> trace_critical_path(const Instance& instance, const Schedule& schedule) {
    // Ends and indices break ties so that operations of no duration also follow their predecessors.
    std::vector<int> order(schedule.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) {
        return std::tie(schedule[a].start, schedule[a].end, a) <
               std::tie(schedule[b].start, schedule[b].end, b);
    });

    const Time makespan = makespan_of(schedule);
    std::vector<int> latest_on(instance.machine_count(), -1);
    std::vector<int> held_up_by(schedule.size(), -1);
    std::vector<Time> chain_start(schedule.size());
    int last = -1;
    for (const int operation : order) {
        const Placement& placement = schedule[operation];
        chain_start[operation] = placement.start;
        const int in_job = instance.index_in_job(operation) > 0 ? operation - 1 : -1;
        for (const int before : {latest_on[placement.machine], in_job}) {
            if (before >= 0 && schedule[before].end == placement.start &&
                chain_start[before] < chain_start[operation]) {
                chain_start[operation] = chain_start[before];
                held_up_by[operation] = before;
            }
        }
        latest_on[placement.machine] = operation;
        if (placement.end == makespan && (last < 0 || chain_start[operation] < chain_start[last])) {
            last = operation;
        }
    }

    std::vector<int> path;
    for (int operation = last; operation >= 0; operation = held_up_by[operation]) {
        path.push_back(operation);
    }
    std::reverse(path.begin(), path.end());
    return path;
}

} // namespace flexshop

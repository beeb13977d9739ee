#include "flexshop/report/critical_path.hpp"

#include "io/results/plan_details.hpp"

#include <algorithm>

namespace flexshop {

std::vector<int> trace_critical_path(const Instance& instance, const Schedule& schedule) {
    constexpr int unreached = -2;
    if (!instance.is_plain()) {
        return {};
    }
    const Time makespan = makespan_of(schedule);
    // The operations just before and after each one on its machine, or -1.
    std::vector<int> before(schedule.size(), -1);
    std::vector<int> after = before;
    for (const std::vector<int>& order : io::work_lists_of(instance, schedule)) {
        for (std::size_t index = 1; index < order.size(); ++index) {
            after[order[index - 1]] = order[index];
            before[order[index]] = order[index - 1];
        }
    }

    // A breadth-first search backwards from the makespan.
    std::vector<int> holds_up(schedule.size(), unreached);
    std::vector<int> reached;
    for (int operation = 0; operation < std::ssize(schedule); ++operation) {
        if (schedule[operation].end == makespan) {
            holds_up[operation] = -1;
            reached.push_back(operation);
        }
    }
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const int operation = reached[next];
        const int in_job = instance.index_in_job(operation) > 0 ? operation - 1 : -1;
        // Operations of no duration at one instant have no order, so `after` may have come first.
        for (const int other : {in_job, before[operation], after[operation]}) {
            if (other >= 0 && holds_up[other] == unreached &&
                schedule[other].end == schedule[operation].start) {
                holds_up[other] = operation;
                reached.push_back(other);
            }
        }
    }

    const auto earliest =
        std::ranges::min_element(reached, {}, [&](int each) { return schedule[each].start; });
    std::vector<int> path;
    for (int operation = reached.empty() ? -1 : *earliest; operation >= 0;
         operation = holds_up[operation]) {
        path.push_back(operation);
    }
    return path;
}

} // namespace flexshop

#include "io/results/plan_details.hpp"

#include "model/calendar.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flexshop::io {

std::vector<std::vector<int>> work_lists_of(const Instance& instance, const Schedule& schedule) {
    std::vector<std::vector<int>> lists(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        lists.at(schedule.at(operation).machine).push_back(operation);
    }
    for (std::vector<int>& list : lists) {
        std::sort(list.begin(), list.end(), [&](int a, int b) {
            return std::tie(schedule[a].start, schedule[a].end, a) <
                   std::tie(schedule[b].start, schedule[b].end, b);
        });
    }
    return lists;
}

std::vector<PlannedSetup> planned_setups(const Instance& instance, const Schedule& schedule) {
    if (std::ranges::all_of(instance.constraints().machines,
                            [](const MachineTerms& each) { return each.setups.empty(); })) {
        return {};
    }
    std::vector<PlannedSetup> setups(schedule.size());
    const Time makespan = makespan_of(schedule);
    const std::vector<std::vector<int>> lists = work_lists_of(instance, schedule);
    for (int machine = 0; machine < std::ssize(lists); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        const MachineCalendar calendar(terms.unavailable, makespan);
        int family = terms.initial_family;
        for (const int operation : lists[machine]) {
            const int from = std::exchange(family, instance.operation_terms(operation).family);
            const Time duration = instance.setup(machine, from, family);
            setups[operation] = {from, duration,
                                 calendar.before_work(schedule[operation].start, duration)};
        }
    }
    return setups;
}

} // namespace flexshop::io

#include "io/results/plan_details.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flexshop::io {
namespace {

/// The latest time from which the machine has `work` to spare before `end`.
Time latest_begin(const std::vector<Period>& unavailable, Time end, Time work) {
    auto gap = std::ranges::lower_bound(unavailable, end, {}, &Period::begin);
    while (gap != unavailable.begin() && end - gap[-1].end < work) {
        --gap;
        work -= std::max<Time>(0, end - gap->end);
        end = gap->begin;
    }
    return std::max<Time>(0, end - work);
}

} // namespace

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

std::vector<Period> working_parts(const Instance& instance, int machine, Period period) {
    if (period.begin == period.end) {
        return {period};
    }
    const std::vector<Period>& unavailable = instance.machine_terms(machine).unavailable;
    std::vector<Period> parts;
    for (auto gap = std::ranges::upper_bound(unavailable, period.begin, {}, &Period::end);
         gap != unavailable.end() && gap->begin < period.end; ++gap) {
        if (period.begin < gap->begin) {
            parts.push_back({period.begin, gap->begin});
        }
        period.begin = gap->end;
    }
    if (period.begin < period.end) {
        parts.push_back(period);
    }
    return parts;
}

Time working_time(const Instance& instance, int machine, Period period) {
    if (instance.machine_terms(machine).unavailable.empty()) {
        return period.end - period.begin;
    }
    Time total = 0;
    for (const Period& part : working_parts(instance, machine, period)) {
        total += part.end - part.begin;
    }
    return total;
}

std::vector<PlannedSetup> planned_setups(const Instance& instance, const Schedule& schedule) {
    if (std::ranges::all_of(instance.constraints().machines,
                            [](const MachineTerms& each) { return each.setups.empty(); })) {
        return {};
    }
    std::vector<PlannedSetup> setups(schedule.size());
    const std::vector<std::vector<int>> lists = work_lists_of(instance, schedule);
    for (int machine = 0; machine < std::ssize(lists); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        int family = terms.initial_family;
        for (const int operation : lists[machine]) {
            const int from = std::exchange(family, instance.operation_terms(operation).family);
            const Time duration = instance.setup(machine, from, family);
            const Time start = schedule[operation].start;
            setups[operation] = {from, duration,
                                 duration == 0 ? start
                                               : latest_begin(terms.unavailable, start, duration)};
        }
    }
    return setups;
}

} // namespace flexshop::io

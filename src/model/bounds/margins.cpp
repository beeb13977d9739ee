#include "model/bounds/bounds.hpp"
#include "model/calendar.hpp"

#include <algorithm>
#include <limits>

namespace flexshop::bounds {
namespace {

/// Each operation before its predecessors.
std::vector<int> backward_order(const Instance& instance) {
    std::vector<int> successors(instance.operation_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const int earlier : instance.predecessors(operation)) {
            ++successors[earlier];
        }
    }
    std::vector<int> order;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (successors[operation] == 0) {
            order.push_back(operation);
        }
    }
    for (std::size_t index = 0; index < order.size(); ++index) {
        for (const int earlier : instance.predecessors(order[index])) {
            if (--successors[earlier] == 0) {
                order.push_back(earlier);
            }
        }
    }
    return order;
}

void measure_chains(const Instance& instance, Margins& margins) {
    auto& [head, tail, earliest_end, longest_job] = margins;
    for (int job = 0; job < instance.job_count(); ++job) {
        const int first = instance.first_operation(job);
        const int last = instance.last_operation(job);
        for (int operation = first; operation < last; ++operation) {
            head[operation + 1] = head[operation] + instance.shortest_duration(operation);
        }
        for (int operation = last; operation > first; --operation) {
            tail[operation - 1] = tail[operation] + instance.shortest_duration(operation);
        }
        longest_job = std::max(longest_job, head[last] + instance.shortest_duration(last));
    }
}

void measure_graph(const Instance& instance, Margins& margins) {
    auto& [head, tail, earliest_end, longest_job] = margins;
    const Freeze& freeze = instance.constraints().freeze;
    const std::vector<MachineCalendar> calendars = calendars_of(instance);
    std::vector<int> order = backward_order(instance);
    for (const int operation : order) {
        for (const int earlier : instance.predecessors(operation)) {
            tail[earlier] = std::max(tail[earlier], instance.operation_terms(earlier).wait +
                                                        instance.shortest_duration(operation) +
                                                        tail[operation]);
        }
    }
    std::reverse(order.begin(), order.end());
    earliest_end.assign(order.size(), std::numeric_limits<Time>::max());
    for (const int operation : order) {
        Time& ready = head[operation];
        Time& end = earliest_end[operation];
        if (const auto kept =
                freeze.placements.empty() ? std::nullopt : freeze.placements[operation]) {
            ready = kept->start;
            end = kept->end;
        } else {
            ready = std::max(instance.job_terms(instance.job_of(operation)).release, freeze.before);
            for (const int earlier : instance.predecessors(operation)) {
                ready =
                    std::max(ready, earliest_end[earlier] + instance.operation_terms(earlier).wait);
            }
            const bool pausable = instance.operation_terms(operation).pausable;
            for (const auto& [machine, duration] : instance.options(operation)) {
                end = std::min(end, calendars[machine].earliest_run(ready, duration, pausable).end);
            }
        }
        longest_job = std::max(longest_job, end);
    }
}

} // namespace

Margins::Margins(const Instance& instance)
    : head(instance.operation_count()), tail(instance.operation_count()) {
    (instance.is_plain() ? measure_chains : measure_graph)(instance, *this);
}

} // namespace flexshop::bounds

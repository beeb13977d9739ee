#include "model/bounds/bounds.hpp"

#include <algorithm>
#include <limits>

namespace flexshop::bounds {
namespace {

/// Of an operation that has its machine to itself from `ready` on.
Time earliest_end_on(const Instance& instance, int operation, const Option& option, Time ready) {
    const std::vector<Period>& periods = instance.machine_terms(option.machine).unavailable;
    const bool pausable = instance.operation_terms(operation).pausable;
    Time work = option.duration;
    for (auto next = std::ranges::upper_bound(periods, ready, {}, &Period::end);
         work > 0 && next != periods.end() && ready + work > next->begin; ++next) {
        work -= pausable ? std::max<Time>(0, next->begin - ready) : 0;
        ready = next->end;
    }
    return ready + work;
}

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
            for (const Option& option : instance.options(operation)) {
                end = std::min(end, earliest_end_on(instance, operation, option, ready));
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

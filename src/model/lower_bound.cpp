#include "flexshop/model/lower_bound.hpp"

#include "model/bounds/bounds.hpp"

#include <algorithm>

namespace flexshop {

bounds::Margins::Margins(const Instance& instance)
    : head(instance.operation_count()), tail(instance.operation_count()) {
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

Time lower_bound(const Instance& instance) {
    const bounds::Margins margins(instance);
    Time bound = std::max(margins.longest_job, bounds::machine_set_bound(instance, margins));
    bound = bounds::price_bound(instance, margins, bound);
    return bounds::refutation_bound(instance, bound);
}

} // namespace flexshop

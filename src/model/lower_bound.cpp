#include "flexshop/model/lower_bound.hpp"

#include "model/bounds/bounds.hpp"

#include <algorithm>

namespace flexshop {

Time bounds::quick_bound(const Instance& instance) {
    const Margins margins(instance);
    if (instance.objective() != Objective::makespan) {
        return job_sum_bound(instance, margins);
    }
    const Time bound = std::max(margins.longest_job, machine_set_bound(instance, margins));
    return price_bound(instance, margins, bound);
}

Time lower_bound(const Instance& instance) {
    return bounds::refutation_bound(instance, bounds::quick_bound(instance));
}

} // namespace flexshop

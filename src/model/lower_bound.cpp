#include "flexshop/model/lower_bound.hpp"

#include "model/bounds/bounds.hpp"

#include <algorithm>

namespace flexshop {

Time lower_bound(const Instance& instance) {
    const bounds::Margins margins(instance);
    if (instance.objective() != Objective::makespan) {
        return bounds::job_sum_bound(instance, margins);
    }
    Time bound = std::max(margins.longest_job, bounds::machine_set_bound(instance, margins));
    bound = bounds::price_bound(instance, margins, bound);
    // A refutation takes each job for a chain. It ignores all other constraints, which only delay.
    const auto& operations = instance.constraints().operations;
    const bool has_graph = std::ranges::any_of(
        operations, [](const OperationTerms& terms) { return terms.after.has_value(); });
    return has_graph ? bound : bounds::refutation_bound(instance, bound);
}

} // namespace flexshop

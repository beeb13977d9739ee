#include "flexshop/model/solution.hpp"

#include <utility>

namespace flexshop {

bool is_valid(const Instance& instance, const Solution& solution) {
    const int operations = instance.operation_count();
    if (std::cmp_not_equal(solution.sequence.size(), operations) ||
        std::cmp_not_equal(solution.assignment.size(), operations)) {
        return false;
    }
    std::vector<int> seen(instance.job_count(), 0);
    for (int index = 0; index < operations; ++index) {
        const int job = solution.sequence[index];
        const int option = solution.assignment[index];
        if (job < 0 || job >= instance.job_count() || ++seen[job] > instance.job_length(job) ||
            option < 0 || std::cmp_greater_equal(option, instance.options(index).size())) {
            return false;
        }
    }
    return true;
}

std::vector<int> operation_order(const Instance& instance, const Solution& solution) {
    std::vector<int> done(instance.job_count(), 0);
    std::vector<int> order;
    order.reserve(solution.sequence.size());
    for (const int job : solution.sequence) {
        order.push_back(instance.first_operation(job) + done[job]++);
    }
    return order;
}

} // namespace flexshop

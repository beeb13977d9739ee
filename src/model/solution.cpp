#include "flexshop/model/solution.hpp"

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

bool lists_jobs(const Instance& instance, const std::vector<int>& sequence) {
    std::vector<int> seen(instance.job_count(), 0);
    return std::all_of(sequence.begin(), sequence.end(), [&](int job) {
        return job >= 0 && job < instance.job_count() && ++seen[job] <= instance.job_length(job);
    });
}

bool lists_operations(const Instance& instance, const std::vector<int>& sequence) {
    std::vector<bool> seen(instance.operation_count());
    for (const int operation : sequence) {
        if (operation < 0 || operation >= instance.operation_count() || seen[operation]) {
            return false;
        }
        for (const int earlier : instance.predecessors(operation)) {
            if (!seen[earlier]) {
                return false;
            }
        }
        seen[operation] = true;
    }
    return true;
}

} // namespace

bool is_valid(const Instance& instance, const Solution& solution) {
    const int operations = instance.operation_count();
    if (std::cmp_not_equal(solution.sequence.size(), operations) ||
        std::cmp_not_equal(solution.assignment.size(), operations)) {
        return false;
    }
    for (int index = 0; index < operations; ++index) {
        const int option = solution.assignment[index];
        if (option < 0 || std::cmp_greater_equal(option, instance.options(index).size())) {
            return false;
        }
    }
    return (instance.is_plain() ? lists_jobs : lists_operations)(instance, solution.sequence);
}

std::vector<int> operation_order(const Instance& instance, const Solution& solution) {
    if (!instance.is_plain()) {
        return solution.sequence;
    }
    std::vector<int> done(instance.job_count(), 0);
    std::vector<int> order;
    order.reserve(solution.sequence.size());
    for (const int job : solution.sequence) {
        order.push_back(instance.first_operation(job) + done[job]++);
    }
    return order;
}

} // namespace flexshop

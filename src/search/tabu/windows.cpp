#include "search/tabu/windows.hpp"

#include <algorithm>

namespace flexshop {

Windows::Windows(const Instance& instance, Solution& solution, int slack_quarters)
    : instance_(instance), solution_(solution), order_(operation_order(instance, solution)),
      job_tail_(order_.size()), machine_tail_(order_.size()), before_(instance), after_(instance) {
    std::vector<Time> key(order_.size());
    Frontier ends(instance);
    for (const int operation : order_) {
        key[operation] =
            (4 - slack_quarters) * (pass(ends, operation) - chosen(operation).duration);
    }
    for (auto operation = order_.rbegin(); operation != order_.rend(); ++operation) {
        job_tail_[*operation] = after_.job[instance.job_of(*operation)];
        machine_tail_[*operation] = after_.machine[chosen(*operation).machine];
        key[*operation] -= slack_quarters * pass(after_, *operation);
    }
    // No key falls along an arc, and a stable sort keeps equal ones in their feasible order.
    std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) { return key[a] < key[b]; });
}

Time Windows::pass(Frontier& frontier, int operation) const {
    Time& job = frontier.job[instance_.job_of(operation)];
    Time& machine = frontier.machine[chosen(operation).machine];
    return job = machine = std::max(job, machine) + chosen(operation).duration;
}

bool Windows::advance(int size) {
    for (const int operation : operations()) {
        pass(before_, operation);
    }
    begin_ = end_;
    end_ = std::min(order_.size(), begin_ + size);
    for (const int operation : operations()) {
        after_.job[instance_.job_of(operation)] = job_tail_[operation];
        after_.machine[chosen(operation).machine] = machine_tail_[operation];
    }
    return begin_ < end_;
}

void Windows::finish() {
    std::transform(order_.begin(), order_.end(), solution_.sequence.begin(),
                   [&](int operation) { return instance_.job_of(operation); });
}

} // namespace flexshop

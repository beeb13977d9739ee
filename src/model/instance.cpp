#include "flexshop/model/instance.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop {

int Instance::find_option(int operation, int machine) const {
    const auto all = options(operation);
    const auto found =
        std::lower_bound(all.begin(), all.end(), machine,
                         [](const Option& option, int wanted) { return option.machine < wanted; });
    return found != all.end() && found->machine == machine ? static_cast<int>(found - all.begin())
                                                           : -1;
}

InstanceBuilder& InstanceBuilder::add_job() {
    require_last_job_filled();
    instance_.job_begin_.push_back(instance_.operation_count());
    return *this;
}

InstanceBuilder& InstanceBuilder::add_operation(std::vector<Option> options) {
    if (instance_.job_begin_.empty()) {
        throw InputError("an operation needs a job: call add_job first");
    }
    if (options.empty()) {
        throw InputError("an operation needs at least one machine");
    }
    if (instance_.operation_count() == limits::max_operations) {
        throw InputError(fmt::format("more than {} operations", limits::max_operations));
    }
    if (instance_.options_.size() + options.size() > limits::max_options) {
        throw InputError(fmt::format("more than {} machine options", limits::max_options));
    }
    const auto by_machine = [](const Option& a, const Option& b) { return a.machine < b.machine; };
    if (!std::is_sorted(options.begin(), options.end(), by_machine)) {
        std::sort(options.begin(), options.end(), by_machine);
    }
    if (options.front().machine < 0 || options.back().machine >= limits::max_machines) {
        throw InputError(fmt::format("a machine is outside 0 to {}", limits::max_machines - 1));
    }
    Time shortest = options.front().duration;
    Time longest = shortest;
    int previous_machine = -1;
    for (const Option& option : options) {
        if (std::exchange(previous_machine, option.machine) == option.machine) {
            throw InputError("an operation lists the same machine twice");
        }
        shortest = std::min(shortest, option.duration);
        longest = std::max(longest, option.duration);
    }
    if (shortest < 0) {
        throw InputError("a duration is negative");
    }
    if (longest > limits::max_horizon - horizon_) {
        throw InputError(fmt::format("the durations add up to more than {}", limits::max_horizon));
    }

    horizon_ += longest;
    instance_.machine_count_ = std::max(instance_.machine_count_, options.back().machine + 1);
    instance_.job_of_.push_back(static_cast<int>(instance_.job_begin_.size()) - 1);
    instance_.shortest_.push_back(shortest);
    instance_.options_.insert(instance_.options_.end(), options.begin(), options.end());
    instance_.option_begin_.push_back(instance_.option_count());
    return *this;
}

Instance InstanceBuilder::build() {
    if (instance_.job_begin_.empty()) {
        throw InputError("an instance needs at least one job");
    }
    require_last_job_filled();
    instance_.job_begin_.push_back(instance_.operation_count());
    horizon_ = 0;
    return std::exchange(instance_, Instance{});
}

void InstanceBuilder::require_last_job_filled() const {
    if (!instance_.job_begin_.empty() &&
        instance_.job_begin_.back() == instance_.operation_count()) {
        throw InputError(fmt::format("job {} has no operations", instance_.job_begin_.size()));
    }
}

} // namespace flexshop

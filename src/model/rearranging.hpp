#pragma once

#include "flexshop/model/instance.hpp"

#include <numeric>
#include <vector>

namespace flexshop {

/// 0 to count - 1.
[[nodiscard]] inline std::vector<int> indices_up_to(int count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

/// The plain shop of these jobs of `old`, after `change(operation, options)` has seen each of their
/// operations in turn. Throws InputError beyond the limits.
template <typename Change>
[[nodiscard]] Instance rebuilt(const Instance& old, const std::vector<int>& jobs,
                               const Change& change) {
    InstanceBuilder builder;
    for (const int job : jobs) {
        builder.add_job();
        for (int index = old.first_operation(job); index <= old.last_operation(job); ++index) {
            std::vector<Option> options(old.options(index).begin(), old.options(index).end());
            change(index, options);
            builder.add_operation(std::move(options));
        }
    }
    return builder.build();
}

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

#include <algorithm>

/// The traits of a shop by which a search chooses its methods.
namespace flexshop {

/// Whether any operation has a choice of machines.
[[nodiscard]] inline bool is_flexible(const Instance& instance) {
    return instance.option_count() > instance.operation_count();
}

/// Whether windows pay in a tabu search, under any algorithm. That is sooner with a choice of
/// machines, whose moves are dearer to find.
[[nodiscard]] inline bool is_large(const Instance& instance) {
    return instance.operation_count() > (is_flexible(instance) ? 600 : 2000);
}

[[nodiscard]] inline bool has_downtime(const Instance& instance) {
    return std::ranges::any_of(instance.constraints().machines, [](const MachineTerms& terms) {
        return !terms.unavailable.empty();
    });
}

[[nodiscard]] inline double mean_shortest_duration(const Instance& instance) {
    Time sum = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        sum += instance.shortest_duration(operation);
    }
    return static_cast<double>(sum) / instance.operation_count();
}

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

namespace flexshop {

/// The encoding that all algorithms share. It stands for the schedule in which each operation, in
/// sequence order, is appended to its machine.
struct Solution {
    /// Job numbers; a job's k-th occurrence is its k-th operation, so every permutation is valid.
    /// On a shop that is not plain, they are operation numbers, each after its predecessors.
    std::vector<int> sequence;
    /// For each operation, an index into Instance::options.
    std::vector<int> assignment;

    friend bool operator==(const Solution&, const Solution&) = default;
};

/// Whether `solution` encodes a schedule of `instance`. Safe on any content.
[[nodiscard]] bool is_valid(const Instance& instance, const Solution& solution);

/// The operations in the order that the sequence gives them.
[[nodiscard]] std::vector<int> operation_order(const Instance& instance, const Solution& solution);

} // namespace flexshop

#pragma once

#include "prover/learning/literal.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace flexshop::prover {

/// An operation on one of its machines.
struct Task {
    int operation = 0;
    int machine = 0;
    int duration = 0;
    /// The operation takes this machine.
    Literal present;
    /// Those of the operation.
    Point start;
    Point end;
};

/// What a variable stands for.
struct Meaning {
    /// The Booleans come last.
    enum class Kind : std::uint8_t { other, start, end, duration, option, order };

    Kind kind = Kind::other;
    /// The task for an option, the pair for an order, and else the operation.
    int subject = 0;
};

/// The variables of a shop. All but the orders have the same numbers under any deadline.
struct Variables {
    /// By operation, and in the order of its options.
    std::vector<Task> tasks;
    /// By operation, with one more at the end.
    std::vector<int> first_task{0};
    /// By variable.
    std::vector<Meaning> meanings;

    [[nodiscard]] int operation_count() const { return static_cast<int>(first_task.size()) - 1; }
    [[nodiscard]] std::span<const Task> tasks_of(int operation) const {
        return {tasks.data() + first_task[operation], tasks.data() + first_task[operation + 1]};
    }
    [[nodiscard]] int index_of(const Task& task) const {
        return static_cast<int>(&task - tasks.data());
    }
    [[nodiscard]] Point start(int operation) const { return tasks[first_task[operation]].start; }
    [[nodiscard]] Point end(int operation) const { return tasks[first_task[operation]].end; }
    [[nodiscard]] const Meaning& meaning(int side) const { return meanings[variable_of(side)]; }
};

} // namespace flexshop::prover

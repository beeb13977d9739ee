#pragma once

#include "flexshop/model/solution.hpp"
#include "search/tabu/graph.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// Goes through a solution from start to end in windows of consecutive operations. While the rest
/// stands still, a window is a small problem of its own, and what shortens the longest path through
/// it cannot lengthen the schedule. So a move costs the same however large the instance is.
class Windows {
public:
    /// Orders the operations by their earliest start plus `slack_quarters` / 4 of their slack.
    /// The caller changes the assignment of `solution` at once, and finish() its sequence.
    Windows(const Instance& instance, Solution& solution, int slack_quarters);

    /// Closes the current window and opens one of up to `size` operations; false at the end.
    bool advance(int size);
    /// The window's operations, which the caller may put in another feasible order.
    [[nodiscard]] std::span<int> operations() {
        return {order_.data() + begin_, order_.data() + end_};
    }
    [[nodiscard]] const Frontier& before() const { return before_; }
    [[nodiscard]] const Frontier& after() const { return after_; }
    void finish();

private:
    [[nodiscard]] const Option& chosen(int operation) const {
        return instance_.options(operation)[solution_.assignment[operation]];
    }
    /// Appends `operation` to its job and machine in `frontier`, and returns the time reached.
    Time pass(Frontier& frontier, int operation) const;

    const Instance& instance_;
    Solution& solution_;
    std::vector<int> order_;
    /// By operation: the tails of its successors in its job and on its machine.
    std::vector<Time> job_tail_;
    std::vector<Time> machine_tail_;
    Frontier before_;
    Frontier after_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
};

} // namespace flexshop

#pragma once

#include "flexshop/model/solution.hpp"

#include <tuple>

namespace flexshop {

/// A solution with its quality. Both figures are those of Decoder::evaluate: whoever fills gaps
/// must also reorder the sequence before an individual is offered, refined or sent away.
struct Individual {
    Solution solution;
    /// The value of the instance's objective, whichever that is.
    Time makespan = 0;
    /// The sum of the chosen durations.
    Time workload = 0;
    /// A setting of the refiner that travels with the solution, so that selection tunes it.
    /// Any value is safe; a negative one lets the refiner draw its own.
    int strategy = -1;

    /// `makespan`, for code in which it may be a sum.
    [[nodiscard]] Time value() const { return makespan; }
};

/// Orders by makespan, then by workload.
[[nodiscard]] inline bool is_better(const Individual& a, const Individual& b) {
    return std::tie(a.makespan, a.workload) < std::tie(b.makespan, b.workload);
}

} // namespace flexshop

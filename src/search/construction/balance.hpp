#pragma once

#include "flexshop/search/random.hpp"
#include "search/budget.hpp"

#include <vector>

namespace flexshop {

/// A choice of machines that keeps the largest load low, whatever the order.
struct Balance {
    std::vector<int> assignment;
    Time largest_load = 0;
    /// By machine: what a unit of work there adds to the largest load. Their mean is 1.
    std::vector<double> prices;
};

/// Anneals the assignment alone, one round for each step of `budget`, and returns the best seen.
[[nodiscard]] Balance balance_loads(const Instance& instance, Budget budget, Random& random);

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

namespace flexshop::bounds {

/// By operation: the least time that must pass before it and after it.
struct Margins {
    explicit Margins(const Instance& instance);

    std::vector<Time> head;
    std::vector<Time> tail;
    /// Empty for a plain shop.
    std::vector<Time> earliest_end;
    /// The latest end of an operation, if none had to wait for a machine.
    Time longest_job = 0;
};

/// For tardiness and flow time; all other bounds are on the makespan.
[[nodiscard]] Time job_sum_bound(const Instance& instance, const Margins& margins);

/// From the work that is confined to a set of machines.
[[nodiscard]] Time machine_set_bound(const Instance& instance, const Margins& margins);

/// The Lagrangian relaxation of the assignment. `known` must be a lower bound.
[[nodiscard]] Time price_bound(const Instance& instance, const Margins& margins, Time known);

/// The best of those above, for any objective.
[[nodiscard]] Time quick_bound(const Instance& instance);

/// Raises the lower bound `known` by proving deadlines impossible. Exact on small instances.
[[nodiscard]] Time refutation_bound(const Instance& instance, Time known);

} // namespace flexshop::bounds

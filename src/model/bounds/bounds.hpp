#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

namespace flexshop::bounds {

/// By operation: the least time that its job needs before and after it.
struct Margins {
    explicit Margins(const Instance& instance);

    std::vector<Time> head;
    std::vector<Time> tail;
    Time longest_job = 0;
};

/// From the work that is confined to a set of machines.
[[nodiscard]] Time machine_set_bound(const Instance& instance, const Margins& margins);

/// The Lagrangian relaxation of the assignment. `known` must be a lower bound.
[[nodiscard]] Time price_bound(const Instance& instance, const Margins& margins, Time known);

/// Raises the lower bound `known` by proving deadlines impossible. Exact on small instances.
[[nodiscard]] Time refutation_bound(const Instance& instance, Time known);

} // namespace flexshop::bounds

#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/timing.hpp"
#include "search/stint.hpp"
#include "search/tabu/option_table.hpp"

#include <memory>

namespace flexshop {

/// Simulated annealing of tardiness or flow time. A large shop is annealed window by window, so
/// a move costs the same at any size.
class TimedAnnealing {
public:
    /// All three must outlive it.
    [[nodiscard]] static std::unique_ptr<TimedAnnealing>
    make(const Timing& timing, const OptionTable& options, Monitor& monitor);
    virtual ~TimedAnnealing() = default;

    /// Cools once. Each step of `stint` is a round of a few moves for each operation. `individual`
    /// becomes the best at the end of a round, which may be worse than it was, and is offered.
    /// Returns the rounds made.
    virtual int run(Individual& individual, Stint stint, Random& random) = 0;
};

} // namespace flexshop

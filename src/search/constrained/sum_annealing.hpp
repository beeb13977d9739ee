#pragma once

#include "flexshop/search/random.hpp"
#include "search/budget.hpp"
#include "search/constrained/timing.hpp"

#include <memory>

namespace flexshop {

/// Simulated annealing of tardiness or flow time.
class SumAnnealing {
public:
    /// With a `window` above 0, it anneals that many operations at a time, so that a move costs the
    /// same at any size. The timing and the monitor must outlive it.
    [[nodiscard]] static std::unique_ptr<SumAnnealing> make(const Timing& timing, int window,
                                                            Monitor& monitor);
    virtual ~SumAnnealing() = default;

    /// Cools once. Each step of `budget` is a round of a few moves for each operation. `individual`
    /// becomes the best at the end of a round, which may be worse than it was, and is offered.
    /// Returns the rounds made.
    virtual int run(Individual& individual, Budget budget, Random& random) = 0;
};

} // namespace flexshop

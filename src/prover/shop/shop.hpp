#pragma once

#include "prover/shop/setups.hpp"
#include "search/constrained/timing.hpp"

#include <optional>

namespace flexshop::prover {

/// What all models of one instance have in common.
struct Shop {
    /// With more pairs of operations that may overlap, each gets its variable only once it does.
    explicit Shop(const Instance& described, double most_pairs = 120'000);

    /// Whether the prover can hold `instance` at all, in its memory and in its range of numbers.
    [[nodiscard]] static bool fits(const Instance& instance);
    /// The time by which a best schedule ends, if any has a value of at most `deadline`.
    [[nodiscard]] Time horizon(Time deadline) const;

    /// How a machine is left by the frozen past.
    struct Opening {
        Time free = 0;
        int family = no_family;
    };

    const Instance& instance;
    Timing timing;
    Setups setups;
    /// All operations, each after its predecessors.
    std::vector<int> order;
    /// By machine. The order of operations of no duration at one moment is not a schedule's to
    /// choose, so the setups of a machine that has any are only relaxed.
    std::vector<char> has_instant_task;
    std::vector<Opening> openings;
    bool has_few_pairs = true;

private:
    Time longest_ = 0;
};

} // namespace flexshop::prover

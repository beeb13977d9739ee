#pragma once

#include "search/sweeps/sweeper.hpp"

namespace flexshop {

/// At the two ends of an annealing, in standard deviations of the durations.
struct Temperatures {
    double first = 0;
    double last = 0;
};

/// The course of an annealing, fitted to the shop's durations.
class Cooling {
public:
    Cooling(const Instance& instance, Temperatures temperatures);

    /// For `progress` from 0 to 1. The softness is the same on every processor.
    [[nodiscard]] Acceptance at(double progress, std::optional<double> work_weight) const;

private:
    double temperature_unit_ = 0;
    double softness_unit_ = 0;
    Temperatures temperatures_;
};

/// Acceptance::work_weight for a shop whose best schedule so far has `makespan`, and whose machines
/// carry `largest_load` when balanced. The less room lies between them, the less work may be
/// wasted.
[[nodiscard]] double work_weight_for(Time makespan, Time largest_load);

} // namespace flexshop

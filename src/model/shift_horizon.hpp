#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

/// How far weekly shifts must be written out as unavailable periods.
namespace flexshop {

/// A machine's shifts in ticks.
struct WorkingWeek {
    Time length = 0;
    /// Sorted and apart, also from those of the next week. Each begins within the week that
    /// starts at tick 0. Empty if the machine never stops.
    std::vector<Period> shifts;
};

/// No schedule in which every operation starts as early as its machine's order allows ends later.
/// `instance` has only its downtime as unavailable periods, and every option fits a shift.
[[nodiscard]] Time latest_sensible_end(const Instance& instance,
                                       const std::vector<WorkingWeek>& weeks);

} // namespace flexshop

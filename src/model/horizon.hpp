#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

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
/// The frozen past lasts until `from`. A horizon beyond the limit is given as 1 more than that.
[[nodiscard]] Time horizon_of(const Instance& instance, const std::vector<WorkingWeek>& weeks,
                              Time from);

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

#include <vector>

namespace flexshop {

/// Where and when one operation runs.
struct Placement {
    int machine = 0;
    Time start = 0;
    Time end = 0;

    friend bool operator==(const Placement&, const Placement&) = default;
};

/// A placement for each operation, by operation index.
using Schedule = std::vector<Placement>;

/// The latest end; 0 for an empty schedule.
[[nodiscard]] Time makespan_of(const Schedule& schedule);

} // namespace flexshop

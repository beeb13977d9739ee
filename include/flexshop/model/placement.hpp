#pragma once

#include <cstdint>

namespace flexshop {

/// A duration or a point in time, in whole ticks. Labels says how a tick relates to user units.
using Time = std::int64_t;

/// Where and when one operation runs.
struct Placement {
    int machine = 0;
    Time start = 0;
    Time end = 0;

    friend bool operator==(const Placement&, const Placement&) = default;
};

} // namespace flexshop

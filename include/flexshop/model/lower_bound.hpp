#pragma once

#include "flexshop/model/instance.hpp"

namespace flexshop {

/// No schedule of `instance` ends sooner. The work is capped by counting, never by the clock, so
/// the value is the same on every run.
[[nodiscard]] Time lower_bound(const Instance& instance);

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

namespace flexshop {

/// No schedule of `instance` has a lower value of its objective. The work is capped by counting,
/// never by the clock, so the bound is the same on every run.
[[nodiscard]] Time lower_bound(const Instance& instance);

} // namespace flexshop

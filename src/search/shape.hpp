#pragma once

#include "flexshop/model/instance.hpp"

namespace flexshop {

/// Whether any operation has a choice of machines.
[[nodiscard]] inline bool is_flexible(const Instance& instance) {
    return instance.option_count() > instance.operation_count();
}

} // namespace flexshop

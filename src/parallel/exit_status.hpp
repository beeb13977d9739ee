#pragma once

#include "flexshop/model/error.hpp"

#include <exception>

namespace flexshop {

/// 2 for bad input, and 1 for any other failure.
[[nodiscard]] inline int exit_status_of(const std::exception& error) {
    return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
}

} // namespace flexshop

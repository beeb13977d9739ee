#pragma once

#include "flexshop/model/error.hpp"

#include <string>

namespace flexshop {

/// Runs `action`, and puts `place`, such as a file or a flag, in front of the cause of an
/// InputError.
template <typename Action> auto at_place(const std::string& place, const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

} // namespace flexshop

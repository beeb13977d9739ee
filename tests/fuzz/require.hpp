#pragma once

#include <stdexcept>
#include <string>

/// Each check takes any bytes, returns whether the reader accepted them, and throws if the reader
/// broke a promise. libFuzzer drives them; the ordinary tests replay the seeds in corpus/.
namespace flexshop::fuzz {

inline void require(bool holds, const std::string& promise) {
    if (!holds) {
        throw std::logic_error("broken promise: " + promise);
    }
}

} // namespace flexshop::fuzz

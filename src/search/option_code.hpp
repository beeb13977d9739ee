#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>

namespace flexshop {

/// An index and an option as one number, which halves what ranks send each other.
struct OptionCode {
    int index = 0;
    int option = 0;

    [[nodiscard]] std::int64_t packed() const { return index * base + option; }
    [[nodiscard]] static OptionCode unpack(std::int64_t code) {
        return {static_cast<int>(code / base), static_cast<int>(code % base)};
    }

private:
    static constexpr std::int64_t base = limits::max_machines;
};

} // namespace flexshop

#pragma once

#include "flexshop/model/placement.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <utility>

namespace flexshop {

inline constexpr int max_decimals = 9;

/// Exactly digits × 10^-places, with no more places than it needs.
struct Decimal {
    std::int64_t digits = 0;
    int places = 0;

    friend bool operator==(const Decimal&, const Decimal&) = default;
};

/// Fails rather than reach 10^18.
[[nodiscard]] inline bool append_digit(std::int64_t& value, int digit) {
    if (std::abs(value) >= 100'000'000'000'000'000) {
        return false;
    }
    value = 10 * value + digit;
    return true;
}

/// Gives nothing if the value lies between two ticks or beyond 10^18 of them.
[[nodiscard]] inline std::optional<Time> to_ticks(Decimal value, int decimals) {
    for (; value.places < decimals; ++value.places) {
        if (!append_digit(value.digits, 0)) {
            return std::nullopt;
        }
    }
    return value.places == decimals ? std::optional(value.digits) : std::nullopt;
}

[[nodiscard]] inline bool operator<(Decimal a, Decimal b) {
    const auto split = [](Decimal value) {
        const Time unit = *to_ticks({1, 0}, value.places);
        return std::pair(value.digits / unit,
                         *to_ticks({value.digits % unit, value.places}, max_decimals));
    };
    return a.places == b.places ? a.digits < b.digits : split(a) < split(b);
}

} // namespace flexshop

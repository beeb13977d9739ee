#pragma once

#include "io/text/strings.hpp"

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace flexshop {

/// The number that the whole of `text` spells, if it lies from `minimum` to `maximum`.
template <class Number>
[[nodiscard]] std::optional<Number> number_within(std::string_view text, Number minimum,
                                                  Number maximum) {
    Number number{};
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
    const bool whole = parsed.ec == std::errc() && parsed.ptr == text.data() + text.size();
    return whole && number >= minimum && number <= maximum ? std::optional(number) : std::nullopt;
}

/// The letters and digits of `text` in lower case, with a hyphen after each run of them that
/// something else follows.
[[nodiscard]] inline std::string hyphenated(std::string_view text) {
    std::string name;
    for (const char letter : io::lower_case(text)) {
        if ((letter >= 'a' && letter <= 'z') || io::is_digit(letter)) {
            name += letter;
        } else if (!name.empty() && name.back() != '-') {
            name += '-';
        }
    }
    return name;
}

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"
#include "model/decimal.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flexshop::io {

/// Reads 4, +4, -4, 4.0, 4,0, .5 and 1E3. Gives nothing for other text, for more than 18 digits
/// and for more than max_decimals places.
[[nodiscard]] std::optional<Decimal> parse_decimal(std::string_view text);
/// Why parse_decimal gave nothing, as a message that quotes `text`.
[[nodiscard]] std::string decimal_fault(std::string_view text);
/// Whether `text` has the form of a number, be it too long or not.
[[nodiscard]] bool looks_numeric(std::string_view text);

[[nodiscard]] std::optional<std::int64_t> parse_whole(std::string_view text);

/// The nearest double, whatever the number of digits. Nothing for other text, and beyond its range.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);
/// What the first 15 digits say, which are all that a spreadsheet keeps: 0.3 for 0.1 + 0.2.
/// Nothing if a Decimal cannot hold that.
[[nodiscard]] std::optional<Decimal> decimal_of(double value);

/// Whether the mark in `text` may also separate thousands, as in 1,250 and 1.250.
[[nodiscard]] bool may_group_thousands(std::string_view text);
/// The message for such a number.
[[nodiscard]] std::string thousands_fault(std::string_view text);

} // namespace flexshop::io

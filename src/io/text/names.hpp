#pragma once

#include "io/text/decimal.hpp"

#include <optional>
#include <string>
#include <string_view>

/// When two names that people typed are the same. All text is valid UTF-8.
namespace flexshop::io {

[[nodiscard]] std::string encode_utf8(std::u32string_view codes);

/// Removes differences that nobody can see: an accent that is stored apart from its letter, as on
/// macOS, joins it, and a no-break space becomes a plain one.
[[nodiscard]] std::string clean_name(std::string_view name);

/// The same for names that differ only in letter case, spaces, the style of quotes and dashes, a
/// final period, or the spelling of a number.
[[nodiscard]] std::string typing_key(std::string_view name);

/// In lower case, without accents on Latin letters, and with plain forms of full-width characters,
/// dashes and quotes.
[[nodiscard]] std::string folded(std::string_view text);

/// Whether it has no control characters but tabs and line ends.
[[nodiscard]] bool is_printable(std::string_view name);

/// The value of a name that is a number. A code such as 12E3 is not one.
[[nodiscard]] std::optional<Decimal> number_in_name(std::string_view name);

/// Orders "M2" before "M10".
[[nodiscard]] bool natural_less(std::string_view a, std::string_view b);

} // namespace flexshop::io

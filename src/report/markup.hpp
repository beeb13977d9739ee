#pragma once

#include <string>
#include <string_view>

namespace flexshop::markup {

/// `text` as the content of an element or a quoted attribute, in XML or HTML. What XML cannot hold
/// (control characters, bytes that are not UTF-8) becomes U+FFFD.
[[nodiscard]] std::string escape(std::string_view text);

/// About how wide `text` is in Helvetica or Arial, as a multiple of the font size.
[[nodiscard]] double width_in_ems(std::string_view text);

/// `text`, with its middle replaced by an ellipsis if it is wider than `ems`.
[[nodiscard]] std::string shorten(std::string_view text, double ems);

} // namespace flexshop::markup

#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

/// What a quick look at JSON tells, before it is parsed. Safe on any text.
namespace flexshop::io {

/// Whether the text starts, after any comments, as a JSON object or array does.
[[nodiscard]] bool looks_like_json(std::string_view text);

/// Whether the first line is an object, and the next starts another.
[[nodiscard]] bool is_json_lines(std::string_view text);

/// The keys, in lower case, under which the outermost object has lists; just "" if the outermost
/// value is a list itself.
[[nodiscard]] std::set<std::string> outer_list_keys(std::string_view text);

/// The text with quotes around NaN, Infinity and numbers beyond a double's range, which a parser
/// refuses even where nobody reads them. Nothing if there are none.
[[nodiscard]] std::optional<std::string> with_extreme_numbers_quoted(std::string_view text);

} // namespace flexshop::io

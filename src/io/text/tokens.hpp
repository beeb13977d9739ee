#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// What precedes the first `mark`, or else all. `text` loses that and the mark.
inline std::string_view take_until(std::string_view& text, char mark) {
    const std::string_view taken = text.substr(0, text.find(mark));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

/// The runs of letters and the runs of digits in folded text, with "per" for a slash.
[[nodiscard]] std::vector<std::string_view> tokens_of(std::string_view text);
/// The same for text that is yet to be folded.
[[nodiscard]] std::vector<std::string> folded_tokens(std::string_view text);

} // namespace flexshop::io

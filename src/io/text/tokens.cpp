#include "io/text/tokens.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"

namespace flexshop::io {

std::vector<std::string_view> tokens_of(std::string_view text) {
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; };
    std::vector<std::string_view> tokens;
    while (!text.empty()) {
        const auto* end = is_digit(text.front()) ? std::ranges::find_if_not(text, is_digit)
                                                 : std::ranges::find_if_not(text, is_letter);
        if (end != text.begin()) {
            tokens.emplace_back(text.begin(), end);
        } else if (text.front() == '/') {
            tokens.emplace_back("per");
        }
        text.remove_prefix(std::max<std::ptrdiff_t>(end - text.begin(), 1));
    }
    return tokens;
}

std::vector<std::string> folded_tokens(std::string_view text) {
    const std::string plain = folded(text);
    const std::vector<std::string_view> tokens = tokens_of(plain);
    return {tokens.begin(), tokens.end()};
}

} // namespace flexshop::io

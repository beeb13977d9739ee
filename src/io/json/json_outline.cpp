#include "io/json/json_outline.hpp"

#include "io/text/strings.hpp"

#include <algorithm>
#include <charconv>

namespace flexshop::io {
namespace {

constexpr std::size_t most_outer_lists = 1000;

/// The length of the comment that starts `text`, or 0.
std::size_t json_comment_length(std::string_view text) {
    if (!text.starts_with("//") && !text.starts_with("/*")) {
        return 0;
    }
    const std::string_view closing = text.starts_with("//") ? "\n" : "*/";
    const std::size_t end = text.find(closing, 2);
    return end == std::string_view::npos ? text.size() : end + closing.size();
}

bool is_in_bare_word(char character) {
    const char lower = static_cast<char>(character | 0x20);
    return is_digit(character) || (lower >= 'a' && lower <= 'z') || character == '-' ||
           character == '+' || character == '.';
}

/// Hands over each string with its quotes, each bare word and each bracket, that starts before
/// `stop`.
template <typename Take>
void for_each_json_token(std::string_view text, std::size_t stop, const Take& take) {
    for (std::size_t begin = 0, end = 1; begin < stop; begin = end++) {
        const char first = text[begin];
        if (first == '"') {
            while (end < text.size() && text[end] != '"') {
                end += text[end] == '\\' ? 2 : 1;
            }
            ++end;
        } else if (is_in_bare_word(first)) {
            while (end < text.size() && is_in_bare_word(text[end])) {
                ++end;
            }
        } else if (first != '[' && first != ']' && first != '{' && first != '}') {
            end += first == '/'
                       ? std::max<std::size_t>(json_comment_length(text.substr(begin)), 1) - 1
                       : 0;
            continue;
        }
        take(text.substr(begin, end - begin));
    }
}

bool is_extreme_number(std::string_view word) {
    if (word.front() == '"' || (word.size() < 5 && word.front() != 'N')) {
        return false;
    }
    if (word == "NaN" || word == "Infinity" || word == "-Infinity") {
        return true;
    }
    if (word.size() < 300 && std::all_of(word.begin(), word.end(), is_digit)) {
        return false;
    }
    double value = 0;
    return std::from_chars(word.data(), word.data() + word.size(), value).ec ==
           std::errc::result_out_of_range;
}

/// No extreme number starts beyond this. Long lists of rows are passed many bytes at a time.
std::size_t end_of_possible_extremes(std::string_view text) {
    // A number that is too large without an exponent fills a block with its digits.
    constexpr std::size_t block = 128;
    std::size_t end = text.size();
    for (; end > block; end -= block) {
        const char* const bytes = text.data() + end - block - 1;
        std::uint8_t marks = 0;
        std::uint8_t digits = 0;
        for (std::size_t index = 0; index < block; ++index) {
            const char next = bytes[index + 1];
            const std::uint8_t digit = is_digit(bytes[index]) ? 1 : 0;
            marks +=
                (next == 'N' ? 1 : 0) + (next == 'I' ? 1 : 0) + ((next | 0x20) == 'e' ? digit : 0);
            digits += digit;
        }
        if (marks > 0 || digits == block) {
            break;
        }
    }
    return end;
}

} // namespace

bool looks_like_json(std::string_view text) {
    for (text = trim(text); json_comment_length(text) > 0; text = trim(text)) {
        text.remove_prefix(json_comment_length(text));
    }
    // A title may start with a bracket too, but not with two.
    return text.starts_with('{') ||
           (text.starts_with('[') && trim(text.substr(1)).substr(0, 1).find_first_of("[{]\"") == 0);
}

bool is_json_lines(std::string_view text) {
    text = trim(text);
    const std::size_t end = text.find('\n');
    return end != std::string_view::npos && text.starts_with('{') &&
           trim(text.substr(0, end)).ends_with('}') && trim(text.substr(end)).starts_with('{');
}

std::set<std::string> outer_list_keys(std::string_view text) {
    std::set<std::string> keys;
    std::string_view previous;
    int depth = 0;
    for_each_json_token(text, text.size(), [&](std::string_view token) {
        const char first = token.front();
        if (first == '[' && previous.empty()) {
            keys.insert("");
        } else if (first == '[' && depth == 1 && previous.starts_with('"') &&
                   keys.size() < most_outer_lists) {
            if (const auto key = trim(previous.substr(1, previous.size() - 2)); !key.empty()) {
                keys.insert(lower_case(key));
            }
        }
        depth += first == '[' || first == '{' ? 1 : first == ']' || first == '}' ? -1 : 0;
        previous = token;
    });
    return keys;
}

std::optional<std::string> with_extreme_numbers_quoted(std::string_view text) {
    std::string quoted;
    const char* copied_to = text.data();
    for_each_json_token(text, end_of_possible_extremes(text), [&](std::string_view token) {
        if (is_extreme_number(token)) {
            quoted.append(copied_to, token.data()).append(1, '"').append(token).append(1, '"');
            copied_to = token.data() + token.size();
        }
    });
    if (quoted.empty()) {
        return std::nullopt;
    }
    quoted.append(copied_to, text.data() + text.size());
    return quoted;
}

} // namespace flexshop::io

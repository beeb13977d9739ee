#include "io/text/names.hpp"

#include "flexshop/model/problem.hpp"
#include "io/text/strings.hpp"

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

char32_t take_code_point(std::string_view& text) {
    const std::size_t length = std::max<std::size_t>(character_length(text), 1);
    char32_t code =
        static_cast<unsigned char>(text.front()) & (length == 1 ? 0xff : 0x7f >> length);
    for (std::size_t index = 1; index < length; ++index) {
        code = code << 6 | (text[index] & 0x3f);
    }
    text.remove_prefix(length);
    return code;
}

/// The single character for `letter` followed by `mark`, or 0.
char32_t composed(char32_t letter, char32_t mark) {
    static const std::map<char32_t, std::u32string_view> accents{
#include "io/text/accents.inc"
    };
    if (const auto found = accents.find(mark); found != accents.end()) {
        for (std::size_t index = 0; index < found->second.size(); index += 2) {
            if (found->second[index] == letter) {
                return found->second[index + 1];
            }
        }
    }
    // A Hangul syllable is a consonant, one of 21 vowels, and one of 27 final consonants or none.
    if (letter >= 0x1100 && letter <= 0x1112 && mark >= 0x1161 && mark <= 0x1175) {
        return 0xac00 + ((letter - 0x1100) * 21 + mark - 0x1161) * 28;
    }
    if (letter >= 0xac00 && letter <= 0xd7a3 && (letter - 0xac00) % 28 == 0 && mark >= 0x11a8 &&
        mark <= 0x11c2) {
        return letter + mark - 0x11a7;
    }
    return 0;
}

std::u32string clean_code_points(std::string_view name) {
    std::u32string codes;
    while (!name.empty()) {
        const bool wide_space = space_length(name) > 1;
        const char32_t code = take_code_point(name);
        if (const char32_t joined = codes.empty() ? 0 : composed(codes.back(), code); joined != 0) {
            codes.back() = joined;
        } else if (code != 0x200b && code != 0xfeff) {
            codes += wide_space ? U' ' : code;
        }
    }
    return codes;
}

char32_t plain_form(char32_t code) {
    const auto within = [&](char32_t first, char32_t last) {
        return code >= first && code <= last;
    };
    if (within(0xff01, 0xff5e)) { // Full-width ASCII.
        code -= 0xfee0;
    }
    if (within(U'A', U'Z') || (within(U'À', U'Þ') && code != U'×') || within(U'Α', U'Ω') ||
        within(U'А', U'Я')) {
        return code + 0x20;
    }
    if (within(U'‐', U'―')) {
        return U'-';
    }
    return within(U'‘', U'‛') ? U'\'' : within(U'“', U'‟') ? U'"' : code;
}

/// Removes and returns a run of digits, without its leading zeros, or else one character.
std::string_view take_sort_key(std::string_view& text) {
    const std::size_t digits = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
    std::string_view key = text.substr(0, std::max<std::size_t>(digits, 1));
    text.remove_prefix(key.size());
    while (key.size() > 1 && key.front() == '0') {
        key.remove_prefix(1);
    }
    return key;
}

} // namespace

std::string encode_utf8(std::u32string_view codes) {
    std::string text;
    for (const char32_t code : codes) {
        const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        text += static_cast<char>((more == 0 ? 0 : 0xff80 >> more) | code >> 6 * more);
        for (int index = more - 1; index >= 0; --index) {
            text += static_cast<char>(0x80 | (code >> 6 * index & 0x3f));
        }
    }
    return text;
}

std::string clean_name(std::string_view name) {
    return is_ascii(name) ? std::string(name) : encode_utf8(clean_code_points(name));
}

std::string typing_key(std::string_view name) {
    if (const auto number = number_in_name(trim(name))) {
        return format_time(number->digits, number->places);
    }
    std::u32string codes = clean_code_points(name);
    std::erase_if(codes, [](char32_t code) { return code <= U' '; });
    std::transform(codes.begin(), codes.end(), codes.begin(), plain_form);
    if (codes.ends_with(U'.')) {
        codes.pop_back();
    }
    return encode_utf8(codes);
}

std::string folded(std::string_view text) {
    if (is_ascii(text)) {
        return lower_case(text);
    }
    constexpr std::u32string_view marked = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿº°ª−、【】";
    constexpr std::u32string_view plain = U"aaaaaaceeeeiiiinooooouuuuyyooa-,[]";
    std::u32string codes;
    for (const char32_t original : clean_code_points(text)) {
        const char32_t code = plain_form(original);
        if (code == U'ß') {
            codes += U"ss";
        } else {
            const std::size_t found = marked.find(code);
            codes += found == std::u32string_view::npos ? code : plain[found];
        }
    }
    return encode_utf8(codes);
}

bool is_printable(std::string_view name) {
    return std::none_of(name.begin(), name.end(),
                        [](char c) { return is_control(c) && c != '\t' && c != '\n'; });
}

std::optional<Decimal> number_in_name(std::string_view name) {
    const auto number = parse_decimal(name);
    const bool is_code = number && name.find_first_of("eE") != std::string_view::npos &&
                         name.find_first_of(".,+") == std::string_view::npos;
    return is_code ? std::nullopt : number;
}

bool natural_less(std::string_view a, std::string_view b) {
    std::string_view rest_a = a;
    std::string_view rest_b = b;
    while (!rest_a.empty() && !rest_b.empty()) {
        const std::string_view key_a = take_sort_key(rest_a);
        const std::string_view key_b = take_sort_key(rest_b);
        if (is_digit(key_a.front()) && is_digit(key_b.front()) && key_a.size() != key_b.size()) {
            return key_a.size() < key_b.size();
        }
        if (key_a != key_b) {
            return key_a < key_b;
        }
    }
    return rest_a.empty() && rest_b.empty() ? a < b : rest_a.empty();
}

} // namespace flexshop::io

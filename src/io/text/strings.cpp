#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace flexshop::io {
namespace {

constexpr std::array<std::string_view, 7> wide_spaces{"\u00a0", "\u2007", "\u2009", "\u200b",
                                                      "\u202f", "\u3000", "\ufeff"};

} // namespace

std::size_t character_length(std::string_view text) {
    const auto within = [&](std::size_t index, unsigned low, unsigned high) {
        return index < text.size() && static_cast<unsigned char>(text[index]) >= low &&
               static_cast<unsigned char>(text[index]) <= high;
    };
    if (within(0, 0, 0x7f)) {
        return 1;
    }
    // The second byte rules out overlong forms, surrogates and values beyond U+10FFFF.
    const unsigned low = within(0, 0xe0, 0xe0) ? 0xa0 : within(0, 0xf0, 0xf0) ? 0x90 : 0x80;
    const unsigned high = within(0, 0xed, 0xed) ? 0x9f : within(0, 0xf4, 0xf4) ? 0x8f : 0xbf;
    if (!within(0, 0xc2, 0xf4) || !within(1, low, high)) {
        return 0;
    }
    const std::size_t length = within(0, 0xc2, 0xdf) ? 2 : within(0, 0xe0, 0xef) ? 3 : 4;
    for (std::size_t index = 2; index < length; ++index) {
        if (!within(index, 0x80, 0xbf)) {
            return 0;
        }
    }
    return length;
}

std::size_t xml_character_length(std::string_view text) {
    const std::size_t length = character_length(text);
    const std::string_view first = text.substr(0, length);
    const bool is_forbidden = length == 1 ? first < " " && first.find_first_of("\t\n\r") != 0
                                          : first == "\xEF\xBF\xBE" || first == "\xEF\xBF\xBF";
    return is_forbidden ? 0 : length;
}

std::size_t space_length(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    if (static_cast<unsigned char>(text.front()) < 0x80) {
        return text.front() == ' ' || (text.front() >= '\t' && text.front() <= '\r') ? 1 : 0;
    }
    for (const std::string_view space : wide_spaces) {
        if (text.starts_with(space)) {
            return space.size();
        }
    }
    return 0;
}

bool is_ascii(std::string_view text) {
    unsigned char bits = 0;
    for (const char character : text) {
        bits |= character;
    }
    return bits < 0x80;
}

bool starts_rule(std::string_view text) {
    return text.size() >= 3 && text.substr(0, 1).find_first_of("+-=*`") == 0 &&
           text[1] == text[0] && text[2] == text[0];
}

bool starts_comment(std::string_view text) {
    return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

std::string_view trim(std::string_view text) {
    const auto is_visible_ascii = [](char character) {
        return character > ' ' && character <= '~';
    };
    if (!text.empty() && is_visible_ascii(text.front()) && is_visible_ascii(text.back())) {
        return text;
    }
    while (const std::size_t length = space_length(text)) {
        text.remove_prefix(length);
    }
    for (std::size_t length = 1; length <= std::min<std::size_t>(3, text.size()); ++length) {
        if (space_length(text.substr(text.size() - length)) == length) {
            text.remove_suffix(length);
            length = 0;
        }
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& character : lower) {
        if (character >= 'A' && character <= 'Z') {
            character += 'a' - 'A';
        }
    }
    return lower;
}

std::string keyword_of(std::string_view text) {
    std::string keyword = lower_case(text);
    std::erase_if(keyword, [](char c) { return !is_digit(c) && (c < 'a' || c > 'z'); });
    return keyword;
}

std::string extension_of(const std::string& path) {
    return lower_case(std::filesystem::path(path).extension().string());
}

std::string excerpt(std::string_view text) {
    std::string shown = "\"";
    while (!text.empty() && shown.size() <= 60) {
        const std::size_t length = character_length(text);
        shown += length == 0 || is_control(text.front()) ? "?" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown + (text.empty() ? "\"" : "...\"");
}

std::string excerpts(const std::vector<std::string>& texts, std::size_t most) {
    std::string list;
    for (std::size_t index = 0; index < std::min(texts.size(), most); ++index) {
        list += (index == 0 ? "" : ", ") + excerpt(texts[index]);
    }
    return texts.size() > most ? fmt::format("{} and {} more", list, texts.size() - most) : list;
}

std::string count_of(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace flexshop::io

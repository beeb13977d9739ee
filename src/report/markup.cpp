#include "report/markup.hpp"

#include <fmt/format.h>

#include <array>
#include <vector>

namespace flexshop::markup {
namespace {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

/// The length of the character that starts `text`, or 0 if XML does not allow it.
std::size_t allowed_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return lead >= ' ' || lead == '\t' || lead == '\n' || lead == '\r' ? 1 : 0;
    }
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
        return 0;
    }
    char32_t code = lead & (0x7FU >> length);
    for (const char next : text.substr(1, length - 1)) {
        if ((next & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6U | (next & 0x3FU);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    const bool allowed = code >= smallest.at(length) && code <= 0x10FFFF && !surrogate &&
                         code != 0xFFFE && code != 0xFFFF;
    return allowed ? length : 0;
}

/// Removes the first character from `text` and returns it, or its replacement.
std::string_view take_character(std::string_view& text) {
    const std::size_t length = allowed_length(text);
    const std::string_view character = length > 0 ? text.substr(0, length) : replacement_character;
    text.remove_prefix(length > 0 ? length : 1);
    return character;
}

double character_width(std::string_view character) {
    if (character.size() > 1) {
        return character.size() == 2 ? 0.66 : 1.0;
    }
    const char letter = character.front();
    if (std::string_view(" !'(),-./:;I[]fijlrt|").find(letter) != std::string_view::npos) {
        return 0.31;
    }
    if (std::string_view("%@MWmw").find(letter) != std::string_view::npos) {
        return 0.92;
    }
    return letter >= 'A' && letter <= 'Z' ? 0.72 : 0.57;
}

} // namespace

std::string escape(std::string_view text) {
    std::string escaped;
    while (!text.empty()) {
        const std::string_view character = take_character(text);
        if (character.find_first_of("<>&\"'\r") == 0) {
            escaped += fmt::format("&#{};", static_cast<int>(character.front()));
        } else {
            escaped += character;
        }
    }
    return escaped;
}

std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    while (!text.empty()) {
        const std::string_view character = take_character(text);
        if (character.find_first_of("<>&\"\\\t\n\r") == 0) {
            quoted += fmt::format("\\u{:04x}", static_cast<int>(character.front()));
        } else {
            quoted += character;
        }
    }
    return quoted + '"';
}

double width_in_ems(std::string_view text) {
    double width = 0;
    while (!text.empty()) {
        width += character_width(take_character(text));
    }
    return width;
}

std::string shorten(std::string_view text, double ems) {
    if (width_in_ems(text) <= ems) {
        return std::string(text);
    }
    std::vector<std::string_view> characters;
    while (!text.empty()) {
        characters.push_back(take_character(text));
    }
    // Names often differ only in a number at their end, so both ends are kept.
    std::string head;
    std::string tail;
    double width = 1;
    for (std::size_t taken = 0; taken < characters.size(); ++taken) {
        const bool from_head = taken % 2 == 0;
        const std::string_view next =
            characters[from_head ? taken / 2 : characters.size() - 1 - taken / 2];
        width += character_width(next);
        if (width > ems) {
            break;
        }
        if (from_head) {
            head += next;
        } else {
            tail.insert(0, next);
        }
    }
    return head + "…" + tail;
}

} // namespace flexshop::markup

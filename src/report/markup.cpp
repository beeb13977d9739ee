#include "report/markup.hpp"

#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <vector>

namespace flexshop::markup {
namespace {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

/// Removes the first character from `text` and returns it, or its replacement.
std::string_view take_character(std::string_view& text) {
    const std::size_t length = io::xml_character_length(text);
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

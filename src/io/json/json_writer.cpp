#include "io/json/json_writer.hpp"

#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flexshop::io {

std::string json_string(std::string_view text, JsonEscapes escapes) {
    const bool in_script = escapes == JsonEscapes::script;
    std::string json = "\"";
    while (!text.empty()) {
        const char first = text.front();
        const bool is_reserved = first == '"' || first == '\\';
        const std::size_t length = in_script ? xml_character_length(text) : character_length(text);
        const std::size_t named = escapes == JsonEscapes::named
                                      ? std::string_view("\b\t\n\f\r").find(first)
                                      : std::string_view::npos;
        if (length == 0) {
            json += "\ufffd";
        } else if (named != std::string_view::npos) {
            json += {'\\', "btnfr"[named]};
        } else if (in_script ? is_reserved || text.substr(0, 1).find_first_of("<>&\t\n\r") == 0
                             : is_control(first)) {
            json += fmt::format("\\u{:04x}", static_cast<int>(first));
        } else if (is_reserved) {
            json += {'\\', first};
        } else {
            json += text.substr(0, length);
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    json += '"';
    return json;
}

JsonWriter& JsonWriter::open(bool is_object, JsonLayout layout) {
    start_element();
    is_object ? text_.add("{") : text_.add("[");
    layout.compact = layout.compact || level_.layout.compact;
    outer_levels_.push_back(std::exchange(level_, {layout, layout.indent, true, is_object}));
    return *this;
}

JsonWriter& JsonWriter::close() {
    const Level closed = std::exchange(level_, outer_levels_.back());
    outer_levels_.pop_back();
    if (closed.layout.closing_indent) {
        start_line(*closed.layout.closing_indent);
    }
    closed.is_object ? text_.add("}") : text_.add("]");
    if (outer_levels_.empty()) {
        text_.add(closed.layout.closing_indent ? "\n" : "");
        text_.flush();
    }
    return *this;
}

void JsonWriter::start_element_on_new_line() {
    if (!std::exchange(level_.is_empty, false)) {
        text_.add(",");
    }
    start_line(*std::exchange(level_.next_indent, level_.layout.indent));
}

void JsonWriter::start_line(std::uint8_t indent) {
    static const std::string deepest = '\n' + std::string(UINT8_MAX, ' ');
    text_.add(std::string_view(deepest.data(), indent + 1U));
}

void JsonWriter::add(JsonRounded rounded) {
    const auto [number, digits] = rounded;
    text_.add(std::isfinite(number) ? fmt::format("{:.{}g}", number, digits) : "null");
}

void JsonWriter::add(std::string_view text) {
    // Nearly every name needs no escapes.
    const auto is_safe = [](char c) {
        return c == ' ' || is_digit(c) || (c >= 'A' && c <= 'z' && c != '\\');
    };
    if (std::ranges::all_of(text, is_safe)) {
        text_.add("\"", text, "\"");
    } else {
        text_.add(json_string(text, escapes_));
    }
}

void JsonWriter::add(double number) {
    text_.add(std::isfinite(number) ? fmt::to_string(number) : "null");
}

} // namespace flexshop::io

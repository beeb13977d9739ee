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

std::string json_string(std::string_view text) {
    return json_string(text, JsonEscapes::numeric);
}

JsonWriter& JsonWriter::open(std::string_view opening, std::string_view closing,
                             JsonLayout layout) {
    start_element();
    text_.add(opening);
    layout.compact = layout.compact || level_.layout.compact;
    outer_levels_.push_back(std::exchange(level_, {layout, layout.indent, true, closing}));
    return *this;
}

JsonWriter& JsonWriter::close() {
    const Level closed = std::exchange(level_, outer_levels_.back());
    outer_levels_.pop_back();
    if (closed.layout.closing_indent) {
        start_line(*closed.layout.closing_indent);
    }
    text_.add(closed.closing_bracket);
    if (outer_levels_.empty()) {
        text_.add(closed.layout.closing_indent ? "\n" : "");
        text_.flush();
    }
    return *this;
}

void JsonWriter::start_line(std::uint8_t indent) {
    static const std::string deepest = '\n' + std::string(UINT8_MAX, ' ');
    text_.add({deepest.data(), indent + 1U});
}

void JsonWriter::add(double number) {
    text_.add(std::isfinite(number) ? fmt::to_string(number) : "null");
}

} // namespace flexshop::io

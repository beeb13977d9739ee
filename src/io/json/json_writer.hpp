#pragma once

#include "io/text/text_buffer.hpp"

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace flexshop::io {

enum class JsonEscapes : std::uint8_t {
    numeric, ///< Every control character by its number.
    named, ///< Tabs, line ends and the like by their letters.
    script, ///< Safe inside an HTML script element. What XML cannot hold becomes U+FFFD.
};

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text, JsonEscapes escapes);

/// The white space of a list or an object. By default it is on one line.
struct JsonLayout {
    /// If set, each element starts a line, after so many spaces.
    std::optional<std::uint8_t> indent;
    /// The same for the closing bracket.
    std::optional<std::uint8_t> closing_indent;
    /// No space follows a comma or a colon, here or further in.
    bool compact = false;
};

/// Exactly ticks × 10^-decimals.
struct JsonTicks {
    Time ticks = 0;
    int decimals = 0;
};

/// With so many significant digits; 15 hold any time exactly.
struct JsonRounded {
    double number = 0;
    int digits = 15;
};

/// Text that is JSON already, such as the digits of a number.
struct JsonText {
    std::string_view text;
};

/// Writes one list or object from front to back, and hands the text over in parts, the last when
/// the outermost bracket closes. If that has a line of its own, a line end follows it.
///
///     json.open_object().member("name", name).key("ends").list(jobs, write_end).close();
class JsonWriter {
public:
    explicit JsonWriter(TakeText take, JsonEscapes escapes = JsonEscapes::numeric)
        : text_(std::move(take)), escapes_(escapes) {}
    /// Appends to `text`.
    explicit JsonWriter(std::string& text, JsonEscapes escapes = JsonEscapes::numeric)
        : JsonWriter([&text](std::string_view part) { text += part; }, escapes) {}

    JsonWriter& open_object(JsonLayout layout = {}) { return open(true, layout); }
    JsonWriter& open_list(JsonLayout layout = {}) { return open(false, layout); }
    JsonWriter& close();

    /// The next element, and only that, starts a line after so many spaces.
    JsonWriter& wrap(std::uint8_t indent) {
        level_.next_indent = indent;
        return *this;
    }

    /// For speed, a string literal is trusted to need no escapes.
    template <typename Text> JsonWriter& key(const Text& name) {
        start_element();
        if constexpr (std::is_array_v<Text>) {
            level_.layout.compact ? text_.add("\"", name, "\":") : text_.add("\"", name, "\": ");
        } else {
            add(name);
            text_.add(level_.layout.compact ? ":" : ": ");
        }
        follows_key_ = true;
        return *this;
    }

    /// Takes text, a number, a bool, nullptr, the three structs above, and optionals, maps and
    /// ranges of these. An empty optional and a number that is not finite are null.
    template <typename Value> JsonWriter& value(const Value& content) {
        if constexpr (requires { content.has_value(); }) {
            return content ? value(*content) : value(nullptr);
        } else if constexpr (requires { add(content); }) {
            start_element();
            add(content);
            return *this;
        } else if constexpr (requires { typename Value::mapped_type; }) {
            open_object();
            for (const auto& [name, item] : content) {
                member(name, item);
            }
            return close();
        } else {
            return list(content, [this](const auto& item) { this->value(item); });
        }
    }

    template <typename Text, typename Value>
    JsonWriter& member(const Text& name, const Value& content) {
        return key(name).value(content);
    }

    /// A list of what `write` writes for each of the items.
    template <typename Items, typename Write>
    JsonWriter& list(const Items& items, const Write& write, JsonLayout layout = {}) {
        open_list(layout);
        for (const auto& item : items) {
            write(item);
        }
        return close();
    }

    /// A list of these values.
    template <typename... Values> JsonWriter& tuple(const Values&... values) {
        open_list();
        (value(values), ...);
        return close();
    }

private:
    /// An open list or object.
    struct Level {
        JsonLayout layout;
        std::optional<std::uint8_t> next_indent;
        bool is_empty = true;
        bool is_object = false;
    };

    JsonWriter& open(bool is_object, JsonLayout layout);
    void start_line(std::uint8_t indent);

    void start_element() {
        if (follows_key_) {
            follows_key_ = false;
        } else if (level_.next_indent) {
            start_element_on_new_line();
        } else if (!std::exchange(level_.is_empty, false)) {
            level_.layout.compact ? text_.add(",") : text_.add(", ");
        }
    }
    void start_element_on_new_line();

    void add(std::string_view text);
    void add(std::nullptr_t) { text_.add("null"); }
    void add(JsonText json) { text_.add(json.text); }
    void add(JsonTicks number) { text_.add_number(number.ticks, number.decimals); }
    void add(JsonRounded rounded);
    void add(double number);
    template <std::integral Whole> void add(Whole number) {
        if constexpr (std::is_same_v<Whole, bool>) {
            text_.add(number ? "true" : "false");
        } else if constexpr (std::is_signed_v<Whole>) {
            text_.add_number(number);
        } else {
            text_.add(std::to_string(number));
        }
    }

    TextBuffer text_;
    JsonEscapes escapes_;
    Level level_;
    std::vector<Level> outer_levels_;
    bool follows_key_ = false;
};

} // namespace flexshop::io

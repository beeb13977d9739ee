#pragma once

#include "report/markup.hpp"

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

/// A page is data in JSON and a script that builds the document from it.
namespace flexshop::page {

struct Parts {
    /// Plain text.
    std::string title;
    /// The class of the body, for the style sheet.
    std::string kind;
    std::string json;
    /// Elements: from inline_style and inline_script, or links to files.
    std::string style;
    std::string script;
};

[[nodiscard]] std::string assemble(const Parts& parts);
[[nodiscard]] std::string inline_style();
[[nodiscard]] std::string inline_script(std::string_view script);

// Each of the following returns JSON.

/// With `digits` significant digits, which hold any time exactly; null unless finite.
[[nodiscard]] std::string number(std::optional<double> value, int digits = 15);

/// The values are JSON already.
[[nodiscard]] std::string
object(std::initializer_list<std::pair<std::string_view, std::string>> members);

template <typename Range, typename ToJson>
[[nodiscard]] std::string list(const Range& items, ToJson to_json) {
    std::string json = "[";
    for (const auto& item : items) {
        json += json.size() > 1 ? "," : "";
        json += to_json(item);
    }
    return json + ']';
}

/// The items are JSON already.
[[nodiscard]] std::string tuple(std::initializer_list<std::string> items);

template <typename Range> [[nodiscard]] std::string numbers(const Range& values) {
    return list(values, []<typename Number>(Number value) {
        if constexpr (std::is_integral_v<Number>) {
            return std::to_string(value);
        } else {
            return number(value);
        }
    });
}

template <typename Range> [[nodiscard]] std::string strings(const Range& texts) {
    return list(texts, markup::json_string);
}

/// [name, value], as the scripts' lists of facts hold it.
[[nodiscard]] std::string fact(std::string_view name, std::string_view value);

} // namespace flexshop::page

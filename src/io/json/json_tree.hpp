#pragma once

#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace flexshop::io {

/// A JSON value that knows its line and keeps a number's digits as they were written.
/// The getters throw InputError for a value of another kind.
struct Json {
    enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

    const Source* source = nullptr;
    Kind kind = Kind::null;
    int line = 0;
    /// In lower case. An array's elements have the array's key.
    std::string key;
    std::string text;
    std::vector<Json> children;
    /// The key as it was written, if that is not in lower case.
    std::string spelling;

    [[nodiscard]] const std::string& written_key() const {
        return spelling.empty() ? key : spelling;
    }
    /// The member, or nullptr if it is absent or null. Its key must not occur twice.
    [[nodiscard]] const Json* find(std::string_view name) const;
    [[nodiscard]] const Json& at(std::string_view name) const;
    void require_list() const;
    [[nodiscard]] const std::vector<Json>& elements() const;
    [[nodiscard]] const std::vector<Json>& members() const;

    /// A string, or a number's digits.
    [[nodiscard]] const std::string& string() const;
    [[nodiscard]] bool boolean() const;
    /// These also take a number in quotes.
    [[nodiscard]] Decimal decimal() const;
    [[nodiscard]] double real() const;
    [[nodiscard]] std::int64_t whole(std::int64_t minimum, std::int64_t maximum) const;

    /// Throws InputError with this value's line and key.
    [[noreturn]] void fail(std::string_view complaint) const;
};

/// By the key of an array in the outermost object: what takes each element as soon as it is read.
/// The tree does not keep those, so that long lists cost little memory. The key "" asks for a
/// list as the outermost value.
using JsonRowHandlers = std::map<std::string, std::function<void(const Json&)>>;

/// Gets the text after the opening bracket of such an array, and may read the first elements
/// itself, up to the start of another. Returns how many bytes it took, and advances `line`.
using JsonShortcut = std::function<std::size_t(std::string_view text, int& line)>;

/// Reads an object. Allows comments, NaN and Infinity, and refuses deep nesting.
[[nodiscard]] Json parse_json(const Source& source, const JsonRowHandlers& handlers,
                              const JsonShortcut& shortcut = {});

} // namespace flexshop::io

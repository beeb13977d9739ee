#pragma once

#include "model/error_place.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

/// What the commands do, for the program and for Python alike. A front end fills a request, and
/// checks none of its values. An empty field takes its default. A wrong one gives an InputError,
/// whose message calls the field by the program's flag.
namespace flexshop::app {

using Warn = std::function<void(const std::string&)>;
using Text = std::optional<std::string>;

/// What a user gave for a number. `checked` takes its value, or quotes `written` in a refusal.
template <typename Value> struct GivenNumber {
    explicit GivenNumber(std::string text) : written(std::move(text)) {
        Value number{};
        const char* const last = written.data() + written.size();
        if (const auto [end, error] = std::from_chars(written.data(), last, number);
            error == std::errc{} && end == last) {
            value = number;
        }
    }

    std::string written;
    /// Empty if what was given is no such number.
    std::optional<Value> value;
};
template <typename Value> using Number = std::optional<GivenNumber<Value>>;

template <typename Whole>
std::optional<Whole> checked(const Number<Whole>& number, std::string_view flag,
                             std::type_identity_t<Whole> least,
                             std::type_identity_t<Whole> most = std::numeric_limits<Whole>::max()) {
    if (number && (!number->value || *number->value < least || *number->value > most)) {
        throw InputError(fmt::format("{} must be a whole number from {} to {}, not '{}'", flag,
                                     least, most, number->written));
    }
    return number ? number->value : std::nullopt;
}

inline std::optional<double> checked(const Number<double>& number, std::string_view flag) {
    if (number && !std::isfinite(number->value.value_or(NAN))) {
        throw InputError(fmt::format("{} must be a number, not '{}'", flag, number->written));
    }
    return number ? number->value : std::nullopt;
}

/// One field needs another. what() calls both by their flags, and `by_fields` by their own names.
struct MissingField : InputError {
    MissingField(const std::string& flags, const std::string& fields, const std::string& reason)
        : InputError(flags + ", " + reason), by_fields(fields + ", " + reason) {}

    std::string by_fields;
};

struct InputFile {
    std::string path;
    /// If given, `path` only names them. They must outlive the request.
    std::optional<std::string_view> bytes;
};

} // namespace flexshop::app

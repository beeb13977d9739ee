#include "io/text/decimal.hpp"

#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace flexshop::io {
namespace {

/// A number as it is written, before any limit applies.
struct Numeral {
    bool negative = false;
    std::string_view whole;
    std::string_view fraction;
    std::int64_t exponent = 0;

    /// Also drops the zeros that end the digits.
    std::int64_t places() {
        fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
        while (fraction.empty() && whole.ends_with('0')) {
            whole.remove_suffix(1);
            ++exponent;
        }
        return whole.empty() && fraction.empty() ? 0 : std::ssize(fraction) - exponent;
    }
};

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits =
        text.substr(0, std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
    text.remove_prefix(digits.size());
    return digits;
}

bool take_either(std::string_view& text, char one, char other) {
    const bool found = text.starts_with(one) || text.starts_with(other);
    text.remove_prefix(found ? 1 : 0);
    return found;
}

std::optional<Numeral> split_numeral(std::string_view text) {
    Numeral numeral;
    numeral.negative = text.starts_with('-');
    take_either(text, '-', '+');
    numeral.whole = take_digits(text);
    if (take_either(text, '.', ',')) {
        numeral.fraction = take_digits(text);
    }
    if (take_either(text, 'e', 'E')) {
        const int sign = text.starts_with('-') ? -1 : 1;
        take_either(text, '-', '+');
        const std::string_view digits = take_digits(text);
        if (digits.empty() || digits.size() > 9) {
            return std::nullopt;
        }
        for (const char digit : digits) {
            numeral.exponent = 10 * numeral.exponent + sign * (digit - '0');
        }
    }
    if (!text.empty() || (numeral.whole.empty() && numeral.fraction.empty())) {
        return std::nullopt;
    }
    return numeral;
}

} // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
    // Nearly every number is a few digits.
    if (!text.empty() && text.size() < 18 && std::all_of(text.begin(), text.end(), is_digit)) {
        Decimal whole;
        for (const char digit : text) {
            whole.digits = 10 * whole.digits + (digit - '0');
        }
        return whole;
    }
    auto numeral = split_numeral(text);
    if (!numeral) {
        return std::nullopt;
    }
    std::int64_t places = numeral->places();
    if (places > max_decimals) {
        return std::nullopt;
    }
    std::int64_t digits = 0;
    for (const std::string_view part : {numeral->whole, numeral->fraction}) {
        for (const char digit : part) {
            if (!append_digit(digits, digit - '0')) {
                return std::nullopt;
            }
        }
    }
    for (; places < 0; ++places) {
        if (!append_digit(digits, 0)) {
            return std::nullopt;
        }
    }
    return Decimal{numeral->negative ? -digits : digits, static_cast<int>(places)};
}

std::string decimal_fault(std::string_view text) {
    auto numeral = split_numeral(text);
    if (!numeral) {
        const bool grouped =
            !text.empty() && is_digit(text.front()) && is_digit(text.back()) &&
            text.find_first_not_of("0123456789.,' \u00a0\u202f") == std::string_view::npos;
        return fmt::format("{} is not a number{}", excerpt(text),
                           grouped ? "; write it without thousands separators" : "");
    }
    if (numeral->places() > max_decimals) {
        return fmt::format("{} has more than {} decimals; round it", excerpt(text), max_decimals);
    }
    return fmt::format("{} is too large", excerpt(text));
}

bool looks_numeric(std::string_view text) {
    return split_numeral(text).has_value();
}

std::optional<std::int64_t> parse_whole(std::string_view text) {
    const auto value = parse_decimal(text);
    return value && value->places == 0 ? std::optional(value->digits) : std::nullopt;
}

std::optional<double> parse_real(std::string_view text) {
    if (!looks_numeric(text)) {
        return std::nullopt;
    }
    std::string plain(text.substr(text.starts_with('+') ? 1 : 0));
    std::replace(plain.begin(), plain.end(), ',', '.');
    double value = 0;
    const auto parsed = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    return parsed.ec == std::errc{} ? std::optional(value) : std::nullopt;
}

std::optional<Decimal> decimal_of(double value) {
    if (std::abs(value) < 1e15 && value == std::floor(value)) {
        return Decimal{static_cast<std::int64_t>(value), 0};
    }
    return parse_decimal(fmt::format("{:.15g}", value));
}

bool may_group_thousands(std::string_view text) {
    const auto numeral = split_numeral(text);
    return numeral && numeral->fraction.size() == 3 && !numeral->whole.empty() &&
           numeral->whole.size() <= 3 && !numeral->whole.starts_with('0') &&
           text.find_first_of("eE") == std::string_view::npos;
}

std::string thousands_fault(std::string_view text) {
    std::string joined(text);
    joined.erase(joined.find_first_of(".,"), 1);
    return fmt::format("{} is ambiguous: write {} if it means thousands, or {}0 if it has decimals",
                       excerpt(text), joined, text);
}

} // namespace flexshop::io

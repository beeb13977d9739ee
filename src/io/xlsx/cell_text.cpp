#include "io/xlsx/cell_text.hpp"

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

namespace flexshop::io {
namespace {

/// Beyond the year 9999.
constexpr double most_serial_days = 3e6;
constexpr std::int64_t milliseconds_in_day = 86'400'000;

std::string clock_text(std::int64_t milliseconds) {
    const std::int64_t seconds = milliseconds / 1000;
    return fmt::format("{}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                       milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}0", milliseconds % 1000));
}

std::string date_text(std::int64_t milliseconds, bool shows_time, bool from_1904) {
    namespace chrono = std::chrono;
    milliseconds = (milliseconds + 500) / 1000 * 1000;
    const chrono::sys_days epoch =
        from_1904 ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / 30;
    const chrono::year_month_day date = epoch + chrono::days(milliseconds / milliseconds_in_day);
    const std::int64_t of_day = milliseconds % milliseconds_in_day;
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       of_day == 0 && !shows_time ? "" : " " + clock_text(of_day));
}

/// The character of the _xHHHH_ that starts `text`.
std::optional<char32_t> escape_at(std::string_view text) {
    unsigned code = 0;
    const bool found = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                       std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6];
    return found ? std::optional<char32_t>(code) : std::nullopt;
}

} // namespace

NumberFormat built_in_format(std::int64_t id) {
    const auto within = [&](int first, int last) { return id >= first && id <= last; };
    // From 27 to 36 and from 50 to 58 they are East Asian.
    if (within(18, 21) || within(32, 35) || within(45, 47) || within(55, 56)) {
        return {NumberFormat::Kind::time};
    }
    if (id == 22) {
        return {NumberFormat::Kind::date_and_time};
    }
    return {within(14, 22) || within(27, 36) || within(50, 58) ? NumberFormat::Kind::date
                                                               : NumberFormat::Kind::plain};
}

NumberFormat parse_number_format(std::string_view code) {
    std::string fields;
    std::string literal;
    while (!code.empty() && code.front() != ';') {
        const char first = code.front();
        std::size_t length = 1;
        if (first == '"' || first == '[') {
            const std::size_t end = std::min(code.find(first == '"' ? '"' : ']', 1), code.size());
            const std::string_view inner = code.substr(1, end - 1);
            if (first == '"') {
                literal += inner;
            } else if (inner.find_first_not_of("hHmMsS") == std::string_view::npos) {
                fields += 'h'; // Elapsed time; anything else is a colour or a locale.
            }
            length = end + 1;
        } else if (first == '\\' || first == '_' || first == '*') {
            literal += first == '\\' ? code.substr(1, 1) : "";
            length = 2;
        } else {
            fields += first;
        }
        code.remove_prefix(std::min(length, code.size()));
    }
    fields = lower_case(fields);
    const auto has = [&](const char* letters) {
        return fields.find_first_of(letters) != std::string::npos;
    };
    if (has("dy") || (has("m") && !has("hs:"))) {
        return {has("h") ? NumberFormat::Kind::date_and_time : NumberFormat::Kind::date};
    }
    if (has("hms")) {
        return {NumberFormat::Kind::time};
    }
    const std::vector<std::string> tokens = folded_tokens(literal);
    // "M"0 shows a machine's number.
    const bool is_unit = !tokens.empty() && tokens.front() != "m" && tokens.front() != "d" &&
                         (tokens.front() != "s" || literal.starts_with(' '));
    return {NumberFormat::Kind::plain, is_unit ? time_unit_of(tokens.front()) : TimeUnit::none};
}

ShownValue shown_number(std::string_view stored, NumberFormat format, bool from_1904) {
    const auto value = parse_real(stored);
    if (!value) {
        return {std::string(stored), CellKind::text};
    }
    if (format.kind != NumberFormat::Kind::plain && *value >= 0 && *value < most_serial_days) {
        const std::int64_t milliseconds = std::llround(*value * milliseconds_in_day);
        const bool shows_time = format.kind == NumberFormat::Kind::date_and_time;
        return format.kind == NumberFormat::Kind::time || *value < 1
                   ? ShownValue{clock_text(milliseconds), CellKind::number}
                   : ShownValue{date_text(milliseconds, shows_time, from_1904), CellKind::date};
    }
    // Excel stores 2.3 as 2.2999999999999998.
    const auto exact = parse_whole(stored) ? parse_decimal(stored) : decimal_of(*value);
    std::string text = exact ? format_time(exact->digits, exact->places) : std::string(stored);
    if (format.unit != TimeUnit::none) {
        text += fmt::format(" {}", to_string(format.unit));
    }
    return {std::move(text), CellKind::number};
}

ShownValue shown_iso_date(std::string_view stored) {
    if (stored.starts_with("1899-12-3") && stored.size() > 11) {
        return {std::string(stored.substr(11)), CellKind::number};
    }
    return {std::string(stored),
            stored.find('-') == std::string_view::npos ? CellKind::number : CellKind::date};
}

std::string unescaped_cell_text(std::string_view stored) {
    std::string text;
    while (!stored.empty()) {
        const auto code = escape_at(stored);
        if (code && (*code < 0xd800 || *code > 0xdfff)) {
            text += encode_utf8({&*code, 1});
            stored.remove_prefix(7);
        } else {
            text += stored.front();
            stored.remove_prefix(1);
        }
        if (text.ends_with("\r\n")) {
            text.erase(text.size() - 2, 1);
        }
    }
    std::ranges::replace(text, '\r', '\n');
    return text;
}

std::string escaped_cell_text(std::string_view text) {
    std::string xml;
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        const char first = text.front();
        if (length == 0) {
            xml += "\ufffd";
        } else if (std::string_view("<>&\"\n\t").find(first) != std::string_view::npos) {
            xml += fmt::format("&#{};", static_cast<int>(first));
        } else if (is_control(first) || escape_at(text)) {
            xml += fmt::format("_x{:04X}_", static_cast<int>(first));
        } else if (text.starts_with("\xef\xbf\xbe") || text.starts_with("\xef\xbf\xbf")) {
            xml += text[2] == '\xbe' ? "_xFFFE_" : "_xFFFF_";
        } else {
            xml += text.substr(0, length);
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return xml;
}

} // namespace flexshop::io

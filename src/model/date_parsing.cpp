#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

namespace flexshop {
namespace {

constexpr std::array<std::string_view, 12> month_words{
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
constexpr std::array<std::string_view, 7> weekday_words{
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

/// The index of the word that starts with `start`, if that has `fewest` letters; else -1.
template <typename Words>
int find_by_start(const Words& words, std::string_view start, std::size_t fewest) {
    const auto found =
        std::ranges::find_if(words, [&](std::string_view word) { return word.starts_with(start); });
    return start.size() < fewest || found == words.end() ? -1
                                                         : static_cast<int>(found - words.begin());
}

/// From 1 for January; 0 for a word that names no month.
int named_month(std::string_view word) {
    return find_by_start(month_words, word, 3) + 1;
}

/// Reads a text from left to right, in lower case and with plain spaces and dashes.
class DateScanner {
public:
    explicit DateScanner(std::string_view text) : original_(text) {
        using Replacement = std::pair<std::string_view, char>;
        constexpr std::array<Replacement, 5> plain_forms{
            {{"\u00a0", ' '}, {"\u202f", ' '}, {"\t", ' '}, {"\u2013", '-'}, {"\u2014", '-'}}};
        while (!text.empty()) {
            const auto* form = std::ranges::find_if(
                plain_forms, [&](const Replacement& each) { return text.starts_with(each.first); });
            const char next = form == plain_forms.end() ? text.front() : form->second;
            text_ += next >= 'A' && next <= 'Z' ? static_cast<char>(next - 'A' + 'a') : next;
            text.remove_prefix(form == plain_forms.end() ? 1 : form->first.size());
        }
        text_.erase(text_.find_last_not_of(' ') + 1);
        skip(" ");
    }

    [[nodiscard]] bool done() const { return position_ == text_.size(); }
    [[nodiscard]] std::string_view rest() const {
        return std::string_view(text_).substr(position_);
    }
    bool take(std::string_view token) {
        const bool found = rest().starts_with(token);
        position_ += found ? token.size() : 0;
        return found;
    }
    std::string_view skip(std::string_view characters) {
        const std::string_view run = rest().substr(0, rest().find_first_not_of(characters));
        position_ += run.size();
        return run;
    }
    std::string_view digits() { return skip("0123456789"); }
    std::string_view word() { return skip("abcdefghijklmnopqrstuvwxyz"); }

    [[noreturn]] void fail(std::string_view complaint) const {
        constexpr std::size_t most_bytes = 60;
        std::size_t length = std::min(original_.size(), most_bytes);
        while (length > 0 && length < original_.size() && (original_[length] & 0xc0) == 0x80) {
            --length;
        }
        std::string shown(original_.substr(0, length));
        std::ranges::replace_if(
            shown, [](unsigned char byte) { return byte < ' '; }, ' ');
        throw InputError(fmt::format("\"{}\" {}", shown, complaint));
    }

private:
    std::string_view original_;
    std::string text_;
    std::size_t position_ = 0;
};

/// -1 unless there are one to four digits.
int small_number(std::string_view digits) {
    const bool fits = !digits.empty() && digits.size() <= 4 && digits.front() <= '9';
    return fits ? std::stoi(std::string(digits)) : -1;
}

constexpr std::string_view not_a_date = "is not a date; write it as 2026-03-02 or 2026-03-02 14:30";

/// Three numbers or words, and what stands between the first two.
struct DateParts {
    std::array<std::string_view, 3> parts;
    std::string_view separator;
};

DateParts scan_date_parts(DateScanner& scanner) {
    const auto number_or_word = [&] {
        const std::string_view digits = scanner.digits();
        return digits.empty() ? scanner.word() : digits;
    };
    std::string_view first = number_or_word();
    if (find_by_start(weekday_words, first, 3) >= 0) {
        scanner.skip(" ,.");
        first = number_or_word();
    }
    const std::string_view separator = scanner.skip(" -/.,");
    const std::string_view second = number_or_word();
    scanner.skip(" -/.,");
    return {{first, second, number_or_word()}, separator};
}

WallTime scan_day(DateScanner& scanner) {
    const auto [parts, separator] = scan_date_parts(scanner);
    const bool year_first = parts[0].size() == 4 && small_number(parts[0]) >= 0;
    const bool month_first = named_month(parts[0]) > 0;
    const std::string_view year = parts[year_first ? 0 : 2];
    const std::string_view month_text = parts[month_first ? 0 : 1];
    const int day = small_number(parts[year_first ? 2 : month_first ? 1 : 0]);
    const int month = named_month(month_text) > 0 ? named_month(month_text) //
                                                  : small_number(month_text);
    if (small_number(year) < 0 || month < 0 || day < 0) {
        scanner.fail(not_a_date);
    }
    if (year.size() != 4) {
        scanner.fail("is ambiguous without the full year; write it as 2026-03-02");
    }
    if (!year_first && named_month(month_text) == 0 && !separator.starts_with('.')) {
        scanner.fail("is ambiguous, as countries order day and month differently; write the year "
                     "first, as in 2026-03-02");
    }
    const std::chrono::year_month_day date{std::chrono::year(small_number(year)),
                                           std::chrono::month(std::min(month, 13)),
                                           std::chrono::day(std::min(day, 32))};
    if (!date.ok()) {
        scanner.fail("is not a day of the calendar");
    }
    return WallTime{std::chrono::sys_days(date).time_since_epoch().count()} * seconds_per_day;
}

/// Reads to the end of the text.
WallTime scan_time_of_day(DateScanner& scanner, std::string_view complaint) {
    const auto sixtieths = [&] {
        const std::string_view digits = scanner.digits();
        if (digits.size() != 2 || small_number(digits) > 59) {
            scanner.fail(complaint);
        }
        return small_number(digits);
    };
    int hour = small_number(scanner.digits());
    const bool has_minutes = scanner.take(":");
    WallTime seconds = has_minutes ? 60 * sixtieths() : 0;
    if (scanner.take(":")) {
        seconds += sixtieths();
        if (scanner.take(".") && scanner.digits().find_first_not_of('0') != std::string::npos) {
            scanner.fail("has a fraction of a second; round it");
        }
    }
    scanner.skip(" ");
    const bool morning = scanner.take("am") || scanner.take("a.m.");
    if (morning || scanner.take("pm") || scanner.take("p.m.")) {
        hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
    } else if (!has_minutes) {
        hour = -1;
    }
    seconds += 3600 * hour;
    if (hour < 0 || seconds > seconds_per_day) {
        scanner.fail(complaint);
    }
    scanner.skip(" ");
    if (scanner.rest() == "z" || scanner.take("+") || scanner.take("utc") || scanner.take("gmt") ||
        (scanner.take("-") && !scanner.done())) {
        scanner.fail("has a time zone or an offset; dates are the shop's own wall-clock time, so "
                     "write the local time without one");
    }
    if (!scanner.done()) {
        scanner.fail(complaint);
    }
    return seconds;
}

} // namespace

bool looks_like_date(std::string_view text) {
    DateScanner scanner(text);
    const auto [parts, separator] = scan_date_parts(scanner);
    const auto numbers =
        std::ranges::count_if(parts, [](auto part) { return small_number(part) >= 0; });
    if (numbers == 3) {
        // Not thousands, as in 1.250.000.
        return separator.find_first_of("-/.") != std::string::npos && parts[1].size() <= 2;
    }
    return numbers == 2 && std::ranges::any_of(parts, named_month);
}

WallTime parse_date(std::string_view text, BareDate bare) {
    DateScanner scanner(text);
    const WallTime day = scan_day(scanner);
    if (scanner.done()) {
        return day + (bare == BareDate::end_of_day ? seconds_per_day : 0);
    }
    if (!scanner.take("t") && scanner.skip(" ,").empty()) {
        scanner.fail(not_a_date);
    }
    return day + scan_time_of_day(scanner, not_a_date);
}

WallTime parse_time_of_day(std::string_view text) {
    DateScanner scanner(text);
    return scan_time_of_day(scanner, "is not a time of day; write it as 06:00 or 14:30");
}

std::vector<int> parse_weekdays(std::string_view text) {
    DateScanner scanner(text);
    const auto day_named = [&](std::string_view word) {
        const int day = find_by_start(weekday_words, word, 2);
        if (day < 0) {
            scanner.fail("names no days of the week; write Mon, Mon-Fri or Sat, Sun");
        }
        scanner.skip(". ");
        return day;
    };
    std::vector<int> days;
    do {
        int first = 0;
        int last = 6;
        if (scanner.take("weekdays")) {
            last = 4;
        } else if (scanner.take("weekends") || scanner.take("weekend")) {
            first = 5;
        } else if (!scanner.take("daily") && !scanner.take("every day") && !scanner.take("all")) {
            first = last = day_named(scanner.word());
            if (scanner.take("-") || scanner.take("to ")) {
                scanner.skip(" ");
                last = day_named(scanner.word());
            }
        }
        for (days.push_back(first); days.back() != last;) {
            days.push_back((days.back() + 1) % 7);
        }
        scanner.skip(" ,;/&+");
        scanner.take("and ");
    } while (!scanner.done());
    std::ranges::sort(days);
    days.erase(std::unique(days.begin(), days.end()), days.end());
    return days;
}

std::string parse_time_unit(std::string_view text) {
    constexpr std::array<std::string_view, 4> units{"seconds", "minutes", "hours", "days"};
    const DateScanner scanner(text);
    const std::string_view word = scanner.rest();
    if (word == "hr" || word == "hrs") {
        return "hours";
    }
    const int unit =
        find_by_start(units, word == "mins" || word == "secs" ? word.substr(0, 3) : word, 1);
    if (unit < 0) {
        scanner.fail("is not a unit of time; choose seconds, minutes, hours or days");
    }
    return std::string(units.at(unit));
}

} // namespace flexshop

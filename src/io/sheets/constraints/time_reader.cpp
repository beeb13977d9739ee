#include "io/sheets/constraints/time_reader.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <cmath>

namespace flexshop::io {
namespace {

/// Also turns 2026年3月2日 into 2026-3-2.
std::string plain_date_text(Cell cell) {
    std::string text(without_comment(cell.text()));
    for (const auto& [word, mark] :
         {std::pair("年", "-"), std::pair("月", "-"), std::pair("日", " ")}) {
        if (const std::size_t at = text.find(word); at != std::string::npos) {
            text.replace(at, std::string_view(word).size(), mark);
        }
    }
    return text;
}

void keep_first(Cell& first, Cell cell) {
    first = first.grid == nullptr ? cell : first;
}

/// A date that has lost its format shows as the days since 1900.
bool is_serial_date_near(double number, WallTime start) {
    constexpr double days_to_1970 = 25'569;
    const double days = number - days_to_1970 - static_cast<double>(start) / seconds_per_day;
    return days > -60 && days < 400;
}

} // namespace

bool CellTime::operator==(const CellTime& other) const {
    return date == other.date &&
           std::abs(sum_of(amount, {-other.amount.value, other.amount.unit}).value) < 1e-10;
}

bool holds_date(Cell cell) {
    return !cell.empty() &&
           (cell.kind() == CellKind::date || looks_like_date(plain_date_text(cell)));
}

WallTime date_in(Cell cell, BareDate bare) {
    static_cast<void>(cell.value("date"));
    return at_cell(cell, [&] { return parse_date(plain_date_text(cell), bare); });
}

TimeReader::TimeReader(const ShopSettings& settings, TimeUnit of_routing, Findings& findings)
    : settings_(settings), routing_unit_(of_routing == TimeUnit::none ? settings.unit : of_routing),
      findings_(findings), durations_(findings) {}

void TimeReader::require_start(Cell cell, std::string_view what) const {
    if (!settings_.start) {
        cell.fail(
            fmt::format("{} needs the date on which the plan starts; say --start "
                        "\"2026-03-02 06:00\", or add a row \"Start\" to a sheet \"Settings\"",
                        what));
    }
    if (routing_unit_ == TimeUnit::none || routing_unit_ == TimeUnit::weeks) {
        cell.fail(fmt::format("{} needs durations in seconds, minutes, hours or days; name their "
                              "unit as in \"Duration (min)\", or say --time-unit",
                              what));
    }
}

Amount TimeReader::amount_in(Cell cell, std::string_view text, TimeUnit heading, Role role) {
    Measure measure{heading};
    Amount amount = durations_.read(cell, text, role, measure);
    if (measure.basis == Basis::piece) {
        cell.fail(fmt::format("{} is a time per piece; write the whole time", excerpt(text)));
    }
    if (amount.unit == TimeUnit::none && amount.value != 0) {
        keep_first(group_.bare_number, cell);
        amount.unit = settings_.unit != TimeUnit::none ? settings_.unit : routing_unit_;
        if (amount.unit != settings_.unit) {
            keep_first(group_.assumed_unit, cell);
        }
    }
    if (amount.value == 0) {
        return {};
    }
    if (amount.unit != TimeUnit::none && routing_unit_ == TimeUnit::none) {
        cell.fail(fmt::format("this time is in {}, but the durations have no unit; name it as in "
                              "\"Duration (min)\", or say --time-unit",
                              to_string(amount.unit)));
    }
    // Without dates, a day may as well be a shift.
    if (amount.unit != routing_unit_ && std::max(amount.unit, routing_unit_) > TimeUnit::hours &&
        (!settings_.start || role == Role::setup)) {
        cell.fail(fmt::format("this time is in {0} and the durations are in {1}, but working days "
                              "and weeks differ in length; write it in {1}",
                              to_string(amount.unit), to_string(routing_unit_)));
    }
    return amount;
}

CellTime TimeReader::length(Cell cell, TimeUnit heading, Role role) {
    const std::string_view text = cell.value(to_string(role));
    if (text.starts_with('-') && has_digit(text)) {
        cell.fail(fmt::format("the {} {} is negative", to_string(role), excerpt(text)));
    }
    return {amount_in(cell, text, heading, role)};
}

CellTime TimeReader::moment(Cell cell, TimeUnit heading, Role role, BareDate bare) {
    std::string_view text = without_comment(cell.value("time"));
    if (holds_date(cell)) {
        const WallTime date = date_in(cell, bare);
        require_start(cell, "the date " + excerpt(text));
        keep_first(group_.date, cell);
        if (date % seconds_per_day != 0) {
            group_.has_time_of_day = true;
        } else if (bare == BareDate::end_of_day && date == date_in(cell, BareDate::start_of_day)) {
            keep_first(group_.closing_midnight, cell);
        }
        return {{}, date};
    }
    const bool is_before_start = text.starts_with('-');
    text.remove_prefix(is_before_start ? 1 : 0);
    if (!rough_duration(text) || text.starts_with('-')) {
        cell.fail(fmt::format("{} is neither a number nor a date such as 2026-03-02 14:30",
                              excerpt(cell.text())));
    }
    if (text.find(':') != std::string_view::npos && settings_.start) {
        cell.fail(fmt::format("{} may be a time of day or a time from the start; write its date "
                              "too, as in 2026-03-02 14:30",
                              excerpt(text)));
    }
    if (const auto number = parse_real(text);
        number && settings_.start && is_serial_date_near(*number, *settings_.start)) {
        findings_.doubt("serial date", cell, [&] {
            return fmt::format("{} is read as a time from the start; if it is a date, format the "
                               "cell as one",
                               excerpt(text));
        });
    }
    Amount amount = amount_in(cell, text, heading, role);
    amount.value *= is_before_start ? -1 : 1;
    return {amount};
}

void TimeReader::open_group() {
    group_ = {};
    durations_.numbers = {};
}

void TimeReader::close_group() {
    durations_.numbers.settle();
    if (const Cell number = group_.bare_number;
        number.grid != nullptr && group_.date.grid != nullptr) {
        number.fail(fmt::format("{} is a number, but {} holds a date; write a date, or add a unit "
                                "for a time from the start",
                                excerpt(number.text()), group_.date.place()));
    }
    if (const Cell cell = group_.assumed_unit; cell.grid != nullptr) {
        findings_.doubt("assumed unit", cell, [&] {
            return fmt::format("{} and others without a unit are taken to be in {}, like the "
                               "durations; name the unit in their heading to be sure",
                               excerpt(cell.text()), to_string(routing_unit_));
        });
    }
    if (const Cell cell = group_.closing_midnight;
        cell.grid != nullptr && !group_.has_time_of_day) {
        findings_.doubt("midnight", cell, [&] {
            return fmt::format("{} is read as the moment when that day begins; a date without a "
                               "time would include the day",
                               excerpt(cell.text()));
        });
    }
}

Decimal TimeReader::in_unit(Amount amount, Cell cell, std::string_view unit_name) {
    const TimeUnit unit = time_unit_of(unit_name);
    const double value =
        sum_of({0, unit}, amount).value / sum_of({1, unit}, {0, amount.unit}).value;
    if (const auto exact = decimal_of(value)) {
        return *exact;
    }
    const auto rounded = parse_decimal(fmt::format("{:.6f}", value));
    if (!rounded) {
        cell.fail(fmt::format("the time {} is too large", excerpt(cell.text())));
    }
    findings_.doubt("rounded time", cell, [&] {
        return fmt::format("the time {:.15g} is rounded to 6 decimals", value);
    });
    return *rounded;
}

} // namespace flexshop::io

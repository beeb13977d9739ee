#include "io/sheets/cells/durations.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flexshop::io {
namespace {

constexpr std::size_t longest_duration_bytes = 80;
constexpr int rounded_decimals = 6;

double seconds_in(TimeUnit unit) {
    return traits_of(unit).seconds;
}

/// A duration with units, taken apart.
struct WrittenDuration {
    struct Part {
        std::string number;
        TimeUnit unit = TimeUnit::none;
    };

    /// From coarse to fine.
    std::vector<Part> parts;
    /// Two parts around a colon, taken for hours and minutes.
    bool is_short_clock = false;
    /// Such as "/pc".
    Measure measure;
};

std::string_view take_run(std::string_view& text, bool of_number) {
    text = trim(text);
    const std::size_t length = std::min(of_number ? text.find_first_not_of("0123456789.,:")
                                                  : text.find_first_of("0123456789/ ,"),
                                        text.size());
    const std::string_view run = text.substr(0, length);
    text = trim(text.substr(length));
    return run;
}

/// h:mm or h:mm:ss.
bool add_clock(std::string_view clock, WrittenDuration& written) {
    int parts = 0;
    for (TimeUnit unit : {TimeUnit::hours, TimeUnit::minutes, TimeUnit::seconds}) {
        const std::string_view number = clock.substr(0, clock.find(':'));
        const auto value = parse_real(number);
        if (!value || (parts++ > 0 && (*value >= 60 || number.size() < 2))) {
            return false;
        }
        if (unit != TimeUnit::seconds || *value != 0) {
            written.parts.push_back({std::string(number), unit});
        }
        if (number.size() == clock.size()) {
            written.is_short_clock = parts == 2;
            return true;
        }
        clock.remove_prefix(number.size() + 1);
    }
    return false;
}

std::optional<WrittenDuration> split_duration(std::string_view text) {
    if (text.size() > longest_duration_bytes) {
        return std::nullopt;
    }
    const std::string plain = folded(text);
    std::string_view rest = plain;
    rest.remove_prefix(rest.starts_with("pt") ? 2 : rest.starts_with("0 days ") ? 7 : 0);
    WrittenDuration written;
    while (!rest.empty() && (is_digit(rest.front()) || rest.front() == '.')) {
        const std::string_view number = take_run(rest, true);
        std::string_view word = take_run(rest, false);
        word.remove_suffix(word.ends_with('.') ? 1 : 0);
        TimeUnit unit = word == "'" ? TimeUnit::minutes : time_unit_of(word);
        if (!word.empty() && unit == TimeUnit::none) {
            return std::nullopt;
        }
        const TimeUnit before = written.parts.empty() ? TimeUnit::none : written.parts.back().unit;
        if (number.find(':') != std::string_view::npos) {
            if (!written.parts.empty() || !add_clock(number, written)) {
                return std::nullopt;
            }
            written.measure.unit = unit;
            break;
        }
        unit = word.empty() && before == TimeUnit::hours ? TimeUnit::minutes : unit; // 1h30
        // A day beside hours may have 8 of them, or 24.
        if (!looks_numeric(number) ||
            (!written.parts.empty() &&
             (unit == TimeUnit::none || unit >= before || before > TimeUnit::hours))) {
            return std::nullopt;
        }
        written.parts.push_back({std::string(number), unit});
    }
    if (!rest.empty()) {
        const std::vector<std::string_view> words = tokens_of(rest);
        written.measure = parse_measure(rest).or_else(written.measure);
        // 1/2 may be a half, two options, or what a spreadsheet took for a date.
        const bool is_fraction = words.size() == 2 && has_digit(words.back()) &&
                                 !written.parts.empty() &&
                                 written.parts.back().unit == TimeUnit::none;
        if (words.empty() || is_fraction || written.measure.basis == Basis::unstated ||
            !(means(words.front(), Meaning::per) || means(words.front(), Meaning::each))) {
            return std::nullopt;
        }
    }
    return written.parts.empty() ? std::nullopt : std::optional(written);
}

} // namespace

Amount sum_of(Amount one, Amount other) {
    if (one.unit == TimeUnit::none || other.unit == TimeUnit::none) {
        return {one.value + other.value, std::max(one.unit, other.unit)};
    }
    const TimeUnit finer = std::min(one.unit, other.unit);
    return {one.value * (seconds_in(one.unit) / seconds_in(finer)) +
                other.value * (seconds_in(other.unit) / seconds_in(finer)),
            finer};
}

std::optional<double> rough_duration(std::string_view text) {
    if (!has_digit(text) || looks_numeric(text)) {
        return parse_real(text);
    }
    const auto written = split_duration(without_comment(text));
    if (!written) {
        return std::nullopt;
    }
    double minutes = 0;
    for (const auto& [number, unit] : written->parts) {
        minutes +=
            parse_real(number).value_or(0) * (unit == TimeUnit::none ? 1 : seconds_in(unit) / 60);
    }
    return minutes;
}

Amount DurationReader::read(Cell cell, std::string_view text, Role role, Measure& measure) {
    const std::string_view what = to_string(role);
    Forms& forms = role == Role::setup ? setups_ : runs_;
    const auto note = [&](Cell& first) { first = first.grid == nullptr ? cell : first; };
    text = without_comment(text);
    Amount amount;
    if (auto written = looks_numeric(text) ? std::nullopt : split_duration(text)) {
        measure = written->measure.or_else(measure);
        if (written->is_short_clock && measure.unit == TimeUnit::minutes) {
            written->parts[0].unit = TimeUnit::minutes;
            written->parts[1].unit = TimeUnit::seconds;
            findings_.doubt("clock", cell, [&] {
                return fmt::format("{0} is read as minutes and seconds, as its unit is minutes; "
                                   "write {1}:00 for hours and minutes",
                                   excerpt(text), text);
            });
        }
        amount.unit = written->parts.back().unit;
        for (const auto& [number, unit] : written->parts) {
            amount.value +=
                numbers.real(cell, number, what) * (seconds_in(unit) / seconds_in(amount.unit));
        }
    } else {
        amount.value = numbers.real(cell, text, what);
        if (cell.kind() != CellKind::number && !parse_decimal(text)) {
            findings_.doubt("rounded", cell, [&] {
                return fmt::format("the {} {} is rounded, as it has more than {} decimals", what,
                                   excerpt(text), max_decimals);
            });
        }
    }
    if (amount.value < 0) {
        cell.fail(fmt::format("the {0} {1} is negative; if it means that the machine cannot do the "
                              "operation, say --cannot={1}",
                              what, text));
    }
    if (amount.unit != TimeUnit::none) {
        note(forms.with_own_unit);
    } else {
        amount.unit = measure.unit;
    }
    if (amount.unit != TimeUnit::none) {
        units_.insert(amount.unit);
    } else if (amount.value != 0) {
        note(forms.without_unit);
    }
    if (amount.unit > TimeUnit::hours) {
        note(first_in_days_);
    }
    return amount;
}

TimeUnit DurationReader::settle() {
    numbers.settle();
    if (units_.empty()) {
        return TimeUnit::none;
    }
    const TimeUnit finest = *units_.begin();
    if (units_.size() > 1 && first_in_days_.grid != nullptr) {
        first_in_days_.fail(fmt::format("this time is in {0} and others are in {1}, but working "
                                        "days and weeks differ in length; write all in {1}",
                                        to_string(*units_.rbegin()), to_string(finest)));
    }
    for (const Forms& forms : {runs_, setups_}) {
        const Cell bare = forms.without_unit;
        if (bare.grid == nullptr) {
            continue;
        }
        if (units_.size() > 1 || forms.with_own_unit.grid != nullptr) {
            bare.fail(fmt::format("{} has no unit, but other times have one; add it to the cell, "
                                  "or to the heading as in \"Duration (min)\"",
                                  excerpt(bare.text())));
        }
        findings_.warn(bare.at(fmt::format("{} and others without a unit are taken to be in {}, "
                                           "like the rest; a heading such as \"Setup (h)\" says "
                                           "otherwise",
                                           excerpt(bare.text()), to_string(finest))));
    }
    return finest;
}

Decimal DurationReader::total(Amount run, Amount setup, Cell cell) {
    const Amount zero{0, units_.empty() ? TimeUnit::none : *units_.begin()};
    const double value = sum_of(zero, run).value + sum_of(zero, setup).value;
    if (const auto exact = decimal_of(value)) {
        return *exact;
    }
    const auto rounded = parse_decimal(fmt::format("{:.{}f}", value, rounded_decimals));
    if (!rounded) {
        cell.fail(fmt::format("the duration {} is too large", value));
    }
    findings_.doubt("rounded", cell, [&] {
        return fmt::format("the duration {:.15g} is rounded to {} decimals", value,
                           rounded_decimals);
    });
    return *rounded;
}

} // namespace flexshop::io

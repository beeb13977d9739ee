#pragma once

#include "flexshop/model/problem.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Dates are wall-clock time: they have no zone, and every day has 24 hours. The parsers throw
/// InputError with a cause that quotes the text, to which a reader adds the file and the line.
namespace flexshop {

/// Seconds from 1970-01-01 00:00, as in Labels::start.
using WallTime = std::int64_t;

inline constexpr WallTime seconds_per_day = 86'400;
inline constexpr WallTime seconds_per_week = 7 * seconds_per_day;

/// What a date without a time of day means. A due date, or the end of a period, includes its day.
enum class BareDate : std::uint8_t { start_of_day, end_of_day };

/// Whether `text` is meant as a date and not as a number, be it valid or not.
[[nodiscard]] bool looks_like_date(std::string_view text);
/// Reads 2026-03-02, 2026/3/2, 2.3.2026 (day first), 2 Mar 2026 and March 2, 2026, each with an
/// optional time of day after a space or a T. Refuses 02/03/2026, short years and time zones.
[[nodiscard]] WallTime parse_date(std::string_view text, BareDate bare = BareDate::start_of_day);
/// Seconds from midnight, for 6:00, 06:00:30, 6:30 pm, 6 pm and 24:00.
[[nodiscard]] WallTime parse_time_of_day(std::string_view text);
/// Sorted days from 0 for Monday, for "Mon", "Mon-Fri", "Sat, Sun", "weekdays" or "daily".
[[nodiscard]] std::vector<int> parse_weekdays(std::string_view text);
/// "seconds", "minutes", "hours" or "days", for those and for spellings such as "min" and "h".
[[nodiscard]] std::string parse_time_unit(std::string_view text);

/// "2026-03-02 06:00", with seconds unless they are 0.
[[nodiscard]] std::string format_date(WallTime time);
/// "06:00" likewise, for any number of seconds from a midnight.
[[nodiscard]] std::string format_time_of_day(WallTime seconds);
/// From 0 for Monday.
[[nodiscard]] int weekday_of(WallTime time);
/// "Mon" for 0.
[[nodiscard]] std::string_view weekday_name(int weekday);

/// For one of the four units that parse_time_unit gives.
[[nodiscard]] std::optional<WallTime> seconds_per_unit(std::string_view time_unit);

// The next four throw InputError unless `labels` has a start and one of those units.

/// The fewest decimals with which `time` falls on a tick. Where none do, as for 20 minutes in
/// hours, enough for a tick to be under half a second. Ignores labels.decimals.
[[nodiscard]] int decimals_for_date(WallTime time, const Labels& labels);
/// The nearest tick, which is negative before the start.
[[nodiscard]] Time date_to_ticks(WallTime time, const Labels& labels);
/// The nearest tick, or the next one if its date is before `time`.
[[nodiscard]] Time first_tick_from(WallTime time, const Labels& labels);
/// To the nearest second.
[[nodiscard]] WallTime ticks_to_date(Time ticks, const Labels& labels);

/// A point in time for readers: a date if `labels` has a start, and else a number.
[[nodiscard]] std::string format_moment(Time ticks, const Labels& labels);

} // namespace flexshop

#include "flexshop/model/dates.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

namespace flexshop {
namespace {

__extension__ using WideTime = __int128;

WideTime floor_quotient(WideTime dividend, WideTime divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

/// Halves go up, so that equal spans of time round alike wherever they lie.
WideTime nearest_quotient(WideTime dividend, WideTime divisor) {
    return floor_quotient(2 * dividend + divisor, 2 * divisor);
}

/// `ticks` of them pass in `seconds`, from `start` on.
struct TickRate {
    WallTime start = 0;
    WideTime seconds = 1;
    WideTime ticks = 1;
};

TickRate tick_rate(const Labels& labels) {
    const auto seconds = seconds_per_unit(labels.time_unit);
    if (!labels.start || !seconds) {
        throw InputError("dates and shifts need the shop's start date, and seconds, minutes, hours "
                         "or days as its unit of time");
    }
    TickRate rate{*labels.start, *seconds};
    for (int place = 0; place < labels.decimals; ++place) {
        rate.ticks *= 10;
    }
    return rate;
}

Time checked_ticks(WideTime ticks, WallTime time) {
    if (ticks < -limits::max_horizon || ticks > limits::max_horizon) {
        throw InputError(fmt::format("{} is too far from the start date", format_date(time)));
    }
    return static_cast<Time>(ticks);
}

/// 0000-01-01 and 10000-01-01.
constexpr WallTime first_date = -62'167'219'200;
constexpr WallTime end_of_dates = 253'402'300'800;

} // namespace

std::string format_date(WallTime time) {
    const auto days = static_cast<int>(
        floor_quotient(std::clamp(time, first_date, end_of_dates), seconds_per_day));
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days))};
    return fmt::format("{:04}-{:02}-{:02} {}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       format_time_of_day(time));
}

std::string format_time_of_day(WallTime seconds) {
    seconds = (seconds % seconds_per_day + seconds_per_day) % seconds_per_day;
    const std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, seconds % 60);
}

int weekday_of(WallTime time) {
    constexpr int thursday = 3;
    return static_cast<int>((floor_quotient(time, seconds_per_day) % 7 + 7 + thursday) % 7);
}

std::string_view weekday_name(int weekday) {
    constexpr std::array<std::string_view, 7> names{"Mon", "Tue", "Wed", "Thu",
                                                    "Fri", "Sat", "Sun"};
    return names.at(weekday);
}

std::optional<WallTime> seconds_per_unit(std::string_view time_unit) {
    constexpr std::array<std::pair<std::string_view, WallTime>, 4> units{
        {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}, {"days", seconds_per_day}}};
    for (const auto& [name, seconds] : units) {
        if (name == time_unit) {
            return seconds;
        }
    }
    return std::nullopt;
}

int decimals_for_date(WallTime time, const Labels& labels) {
    const TickRate rate = tick_rate(labels);
    int decimals = 0;
    for (WideTime ticks = 1; (time - rate.start) * ticks % rate.seconds != 0 && //
                             ticks <= 2 * rate.seconds;
         ticks *= 10) {
        ++decimals;
    }
    return decimals;
}

Time date_to_ticks(WallTime time, const Labels& labels) {
    const TickRate rate = tick_rate(labels);
    return checked_ticks(nearest_quotient((time - rate.start) * rate.ticks, rate.seconds), time);
}

Time first_tick_from(WallTime time, const Labels& labels) {
    const TickRate rate = tick_rate(labels);
    const WideTime nearest = date_to_ticks(time, labels);
    const bool early = nearest_quotient(nearest * rate.seconds, rate.ticks) < time - rate.start;
    return checked_ticks(nearest + (early ? 1 : 0), time);
}

WallTime ticks_to_date(Time ticks, const Labels& labels) {
    const TickRate rate = tick_rate(labels);
    return static_cast<WallTime>(std::clamp<WideTime>(
        rate.start + nearest_quotient(ticks * rate.seconds, rate.ticks), first_date, end_of_dates));
}

std::string format_moment(Time ticks, const Labels& labels) {
    if (labels.start) {
        const WallTime date = ticks_to_date(ticks, labels);
        if (date > first_date && date < end_of_dates) {
            return format_date(date);
        }
    }
    return format_time(ticks, labels.decimals);
}

} // namespace flexshop

#include "flexshop/model/dates.hpp"
#include "io/support.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

TEST(Dates, AreReadAsPeopleWriteThem) {
    EXPECT_EQ(parse_date("1970-01-02 00:00:01"), 86'401);
    for (const char* text :
         {"2026-03-02 14:30", "2026-03-02T14:30:00", " 2026/3/2 2:30 PM ", "2.3.2026 14:30",
          "2 Mar 2026, 14:30", "Monday, March 2, 2026 2:30pm", "2026-03-02T14:30:00.000"}) {
        EXPECT_TRUE(looks_like_date(text)) << text;
        EXPECT_EQ(format_date(parse_date(text)), "2026-03-02 14:30") << text;
    }
    EXPECT_EQ(format_date(parse_date("2024-02-29", BareDate::end_of_day)), "2024-03-01 00:00");
    EXPECT_EQ(format_date(parse_date("1969-12-31 23:59:59")), "1969-12-31 23:59:59");
    EXPECT_EQ(weekday_of(parse_date("2026-03-02")), 0);
    EXPECT_EQ(weekday_of(parse_date("1969-12-28 12:00")), 6);
    for (const char* text : {"12", "1.5", "1.250.000", "-3", "", "Saw 1"}) {
        EXPECT_FALSE(looks_like_date(text)) << text;
    }
}

TEST(Dates, WhatIsAmbiguousOrHasAZoneIsRefused) {
    for (const auto& each : std::vector<std::pair<const char*, const char*>>{
             {"02/03/2026", "ambiguous"},
             {"2.3.26", "full year"},
             {"2026-02-29", "not a day of the calendar"},
             {"2026-03-02T06:00Z", "time zone"},
             {"2026-03-02 06:00-05:00", "time zone"},
             {"2026-03-02 06:00 +01:00", "time zone"},
             {"2026-03-02 25:00", "not a date"},
             {"2026-03-02 06:00:00.5", "fraction"},
             {"tomorrow", "not a date"},
             {"", "not a date"}}) {
        EXPECT_TRUE(mentions(fault_of([&] { return parse_date(each.first); }), each.second));
    }
}

TEST(Dates, WeekdaysTimesAndUnitsHaveSeveralSpellings) {
    EXPECT_EQ(parse_weekdays("Mon-Wed, Saturday"), (std::vector{0, 1, 2, 5}));
    EXPECT_EQ(parse_weekdays("Fri to Mon"), (std::vector{0, 4, 5, 6}));
    EXPECT_EQ(parse_weekdays("Weekend"), (std::vector{5, 6}));
    EXPECT_THROW(static_cast<void>(parse_weekdays("Mon-")), InputError);
    EXPECT_EQ(parse_time_of_day("12 am"), 0);
    EXPECT_EQ(parse_time_of_day("24:00"), seconds_per_day);
    EXPECT_THROW(static_cast<void>(parse_time_of_day("6")), InputError);
    EXPECT_EQ(parse_time_unit("Min"), "minutes");
    EXPECT_EQ(parse_time_unit("h"), "hours");
    EXPECT_THROW(static_cast<void>(parse_time_unit("months")), InputError);
}

TEST(Dates, EverySecondSurvivesTheTicksThatItAsksFor) {
    for (const char* unit : {"seconds", "minutes", "hours", "days"}) {
        Labels labels{.time_unit = unit, .start = 1000};
        for (WallTime time = -4000; time < 90'000; time += 37) {
            labels.decimals = decimals_for_date(time, labels);
            ASSERT_EQ(ticks_to_date(date_to_ticks(time, labels), labels), time) << unit;
        }
    }
    const Labels hours{.time_unit = "hours", .start = 0};
    EXPECT_EQ(decimals_for_date(900, hours), 2);
    EXPECT_EQ(first_tick_from(3601, hours), 2);
    EXPECT_EQ(first_tick_from(3600, hours), 1);
}

} // namespace
} // namespace flexshop::test

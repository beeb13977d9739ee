#include "model/calendar.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

/// A calendar that is followed tick by tick. Each set bit is a tick without work.
struct TickCalendar {
    static constexpr Time length = 8;

    [[nodiscard]] bool works(Time tick) const { return (bits >> tick & 1U) == 0; }

    /// The longest periods within `period` in which it works, or in which it does not.
    [[nodiscard]] std::vector<Period> runs(Period period, bool working) const {
        std::vector<Period> found;
        for (Time tick = period.begin; tick < period.end; ++tick) {
            if (works(tick) == working) {
                if (found.empty() || found.back().end < tick) {
                    found.push_back({tick, tick});
                }
                ++found.back().end;
            }
        }
        return found;
    }

    [[nodiscard]] Time after_work(Time time, Time work) const {
        while (work > 0) {
            work -= works(time++) ? 1 : 0;
        }
        return time;
    }

    [[nodiscard]] Time before_work(Time time, Time work) const {
        while (work > 0 && time > 0) {
            work -= works(--time) ? 1 : 0;
        }
        return time;
    }

    [[nodiscard]] Time first_fit(Time time, Time work) const {
        while (after_work(time, work) != time + work) {
            ++time;
        }
        return time;
    }

    std::uint64_t bits = 0;
};

TEST(MachineCalendar, PlacesWorkAsAWalkOverTicksDoes) {
    for (TickCalendar ticks; ticks.bits < 1U << TickCalendar::length; ++ticks.bits) {
        const MachineCalendar calendar(ticks.runs({0, TickCalendar::length}, false));
        int hint = 0;
        for (Time work = 0; work <= 5; ++work) {
            for (Time time = 0; time <= TickCalendar::length + 1; ++time) {
                const Time end = ticks.after_work(time, work);
                const Time fit = ticks.first_fit(time, work);
                ASSERT_EQ(calendar.after_work(time, work, hint), end);
                ASSERT_EQ(calendar.first_fit(time, work, hint), fit);
                ASSERT_EQ(calendar.before_work(time, work), ticks.before_work(time, work));
                ASSERT_EQ(calendar.earliest_run(time, work, false), (Period{fit, fit + work}));
                ASSERT_EQ(calendar.earliest_run(time, work, true),
                          (Period{work == 0 ? time : ticks.first_fit(time, 1), end}));
            }
        }
    }
}

TEST(MachineCalendar, CutsPeriodsAsAWalkOverTicksDoes) {
    for (TickCalendar ticks; ticks.bits < 1U << TickCalendar::length; ++ticks.bits) {
        for (Time end = 0; end <= TickCalendar::length + 1; ++end) {
            const MachineCalendar calendar(ticks.runs({0, TickCalendar::length}, false), end);
            ASSERT_EQ(calendar.working_parts({end, end}), (std::vector<Period>{{end, end}}));
            ASSERT_EQ(calendar.working_time({end, end}), 0);
            Time working = 0;
            for (Time begin = end - 1; begin >= 0; --begin) {
                working += ticks.works(begin) ? 1 : 0;
                ASSERT_EQ(calendar.working_parts({begin, end}), ticks.runs({begin, end}, true));
                ASSERT_EQ(calendar.working_time({begin, end}), working);
            }
        }
    }
}

} // namespace
} // namespace flexshop::test

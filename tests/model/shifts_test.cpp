#include "flexshop/model/generator.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"
#include "io/support.hpp"
#include "model/greedy_schedule.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

std::vector<Shift> shifts_on(const char* days, const char* from, const char* to) {
    std::vector<Shift> shifts;
    for (const int day : parse_weekdays(days)) {
        shifts.push_back(make_shift(day, parse_time_of_day(from), parse_time_of_day(to)));
    }
    return shifts;
}

/// In hours from a Monday at 02:00.
Problem dated(Instance instance) {
    Problem problem = make_problem("", std::move(instance));
    problem.labels.start = parse_date("2026-03-02 02:00");
    problem.labels.time_unit = "hours";
    return problem;
}

TEST(Shifts, ANightShiftReachesIntoTheNextDayAndWeek) {
    const Problem problem =
        with_shifts(dated(make_instance({{{{0, 8}}, {{0, 8}}, {{1, 200}}}})),
                    {shifts_on("Sun, Mon", "22:00", "06:00"), shifts_on("daily", "6:00", "6:00")});
    const auto& gaps = problem.instance.machine_terms(0).unavailable;
    EXPECT_EQ(std::vector(gaps.begin(), gaps.begin() + 3),
              (std::vector<Period>{{4, 20}, {28, 164}, {172, 188}}));
    EXPECT_TRUE(problem.instance.machine_terms(1).unavailable.empty());
    EXPECT_TRUE(downtime_of(problem, 0).empty());
}

TEST(Shifts, AWholeShiftFitsAlthoughNoTickMeetsItsEnds) {
    const Problem problem =
        with_shifts(dated(make_instance({{{{0, 8}}}})), {shifts_on("Mon", "06:20", "14:20")});
    const Placement placed = greedy_schedule(problem.instance)[0];
    EXPECT_EQ(format_moment(placed.start, problem.labels), "2026-03-02 06:20");
    EXPECT_EQ(format_moment(placed.end, problem.labels), "2026-03-02 14:20");
}

TEST(Shifts, AnOperationLosesTheMachinesOnWhichItFitsNoShift) {
    const std::vector shifts{shifts_on("Mon", "6:00", "14:00"), shifts_on("Mon", "6:00", "16:00")};
    std::string warning;
    const Problem problem = with_shifts(dated(make_instance({{{{0, 9}, {1, 10}}}})), shifts,
                                        [&](const std::string& text) { warning = text; });
    EXPECT_EQ(outline(problem), "1/1: 2=10;");
    EXPECT_TRUE(mentions(warning, "takes 9 hours on \"1\", which works at most 8 at a stretch"));

    const Instance too_long = make_instance({{{{0, 9}, {1, 11}}}});
    EXPECT_TRUE(mentions(fault_of([&] { return with_shifts(dated(too_long), shifts); }),
                         "fits no shift on any of its machines"));
    const Problem pausing =
        with_shifts(dated(too_long.with({.operations = {{.pausable = true}}})), shifts);
    EXPECT_EQ(greedy_schedule(pausing.instance)[0], (Placement{0, 4, 173}));
}

TEST(Shifts, TheListOutlastsTheWorstOrderAndNothingMayRunBeyondIt) {
    // Each operation just misses the one shift of its week.
    Operations chain;
    for (int step = 0; step < 20; ++step) {
        chain.push_back({{step % 2, 5}});
    }
    const auto shift = shifts_on("Mon", "06:00", "14:00");
    Problem problem = with_shifts(dated(make_instance({chain})), {shift, shift});
    Schedule schedule = greedy_schedule(problem.instance);
    EXPECT_EQ(makespan_of(schedule), 19 * 168 + 9);
    EXPECT_EQ(find_violation(problem, schedule, makespan_of(schedule)), std::nullopt);

    schedule.back() = {1, 1000 * 168 + 4, 1000 * 168 + 9};
    EXPECT_TRUE(mentions(find_violation(problem, schedule, makespan_of(schedule)).value_or(""),
                         "only listed up to"));
    extend_shifts(problem, makespan_of(schedule));
    EXPECT_EQ(find_violation(problem, schedule, makespan_of(schedule)), std::nullopt);
}

TEST(Shifts, ALargeShopGetsNoMorePeriodsThanItNeeds) {
    const Problem problem = with_shifts(dated(generate_instance({300, 20, 3000, 0.1, 1, 4}, 1)),
                                        {20, shifts_on("Mon-Fri", "06:00", "14:00")});
    EXPECT_LE(problem.instance.machine_terms(0).unavailable.size(), 100'000 / 20);
    EXPECT_GE(problem.labels.shifts_until, 4 * makespan_of(greedy_schedule(problem.instance)));
}

} // namespace
} // namespace flexshop::test

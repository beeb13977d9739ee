#include "flexshop/model/error.hpp"
#include "flexshop/model/problem.hpp"
#include "flexshop/model/verify.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

Instance two_job_shop() {
    return test::make_instance({{{{1, 4}, {0, 3}}, {{1, 2}}}, {{{0, 2}}, {{1, 0}}}});
}

Schedule two_job_schedule() {
    return {{0, 0, 3}, {1, 4, 6}, {0, 3, 5}, {1, 6, 6}};
}

std::string violation_after(int operation, Placement changed) {
    Schedule schedule = two_job_schedule();
    schedule[operation] = changed;
    return find_violation(two_job_shop(), schedule, makespan_of(schedule)).value_or("valid");
}

TEST(Instance, NumbersOperationsJobByJobAndSortsOptions) {
    const Instance instance = two_job_shop();
    EXPECT_EQ(instance.machine_count(), 2);
    EXPECT_EQ(instance.first_operation(1), 2);
    EXPECT_EQ(instance.index_in_job(3), 1);
    EXPECT_EQ(instance.options(0)[0], (Option{0, 3}));
    EXPECT_EQ(instance.shortest_duration(0), 3);
    EXPECT_EQ(instance.find_option(0, 1), 1);
    EXPECT_EQ(instance.find_option(1, 0), -1);
}

TEST(Instance, BuilderRefusesWhatIsNoShop) {
    const std::vector<std::vector<test::Operations>> shops{
        {},
        {test::Operations{}},
        {test::Operations(1)},
        {{{{0, 1}, {0, 2}}}},
        {{{{0, -1}}}},
        {{{{-1, 1}}}},
        {{{{limits::max_machines, 1}}}},
        {{{{0, limits::max_horizon}}, {{0, 1}}}},
    };
    for (const auto& shop : shops) {
        EXPECT_THROW(test::make_instance(shop), InputError);
    }
}

TEST(Solution, IsValidOnlyWithEachOperationOnceAndRealOptions) {
    const Instance instance = two_job_shop();
    EXPECT_TRUE(is_valid(instance, {{1, 0, 0, 1}, {1, 0, 0, 0}}));
    EXPECT_FALSE(is_valid(instance, {{0, 0, 0, 1}, {0, 0, 0, 0}}));
    EXPECT_FALSE(is_valid(instance, {{0, 0, 1, 2}, {0, 0, 0, 0}}));
    EXPECT_FALSE(is_valid(instance, {{0, 0, 1, 1}, {0, 1, 0, 0}}));
    EXPECT_FALSE(is_valid(instance, {{0, 0, 1}, {0, 0, 0, 0}}));
}

TEST(Verify, NamesEachKindOfViolation) {
    EXPECT_EQ(violation_after(0, {0, 0, 3}), "valid");
    EXPECT_EQ(violation_after(1, {0, 5, 7}), "job 1 operation 2 cannot run on machine 1");
    EXPECT_EQ(violation_after(1, {9, 4, 6}),
              "job 1 operation 2 is on a machine that it cannot use");
    EXPECT_EQ(violation_after(0, {0, -1, 2}), "job 1 operation 1 starts before time 0");
    EXPECT_EQ(violation_after(0, {0, 0, 2}),
              "job 1 operation 1 runs from 0 to 2, but takes 3 on machine 1");
    EXPECT_EQ(violation_after(1, {1, 2, 4}),
              "job 1 operation 2 starts at 2, before job 1 operation 1 ends at 3");
    EXPECT_EQ(violation_after(2, {0, 2, 4}),
              "job 1 operation 1 and job 2 operation 1 overlap on machine 1");
    EXPECT_EQ(find_violation(two_job_shop(), two_job_schedule(), 5),
              "the result claims a makespan of 5, but the schedule ends at 6");
    EXPECT_EQ(find_violation(two_job_shop(), {}, 0),
              "the schedule has 0 operations, the instance has 4");
}

TEST(Verify, AnOperationOfNoDurationMayNotLieInsideAnother) {
    EXPECT_EQ(violation_after(3, {1, 5, 5}),
              "job 1 operation 2 and job 2 operation 2 overlap on machine 2");
}

TEST(FormatTime, IsExact) {
    EXPECT_EQ(format_time(250, 2), "2.5");
    EXPECT_EQ(format_time(5, 3), "0.005");
    EXPECT_EQ(format_time(1000, 1), "100");
    EXPECT_EQ(format_time(0, 2), "0");
    EXPECT_EQ(format_time(-5, 1), "-0.5");
}

} // namespace
} // namespace flexshop

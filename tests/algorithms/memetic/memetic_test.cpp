#include "algorithms/memetic/era.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

Settings brief_memetic(int generations, std::uint64_t seed = 1) {
    Settings settings;
    settings.limits.generations = generations;
    settings.parameters = {{"tabu.patience", 50}};
    settings.seed = seed;
    return settings;
}

RunOptions without_a_bound() {
    RunOptions options;
    options.lower_bound = 0;
    return options;
}

Instance crowded_shop(int jobs = 12) {
    Random random(7);
    return test::random_instance(
        random, {.jobs = jobs, .operations_per_job = 12, .machines = 6, .longest = 99});
}

TEST(Memetic, FindsTheOptimumOfTinyInstances) {
    Random random(2);
    for (int trial = 0; trial < 200; ++trial) {
        const Instance instance = test::random_instance(
            random,
            {.jobs = random.between(1, 4), .operations_per_job = 3, .machines = 3, .options = 2});
        const Time optimum = test::BruteForce(instance).optimum();
        Settings settings = brief_memetic(200);
        settings.limits.target = optimum;
        ASSERT_EQ(solve(instance, settings, without_a_bound()).makespan, optimum) << trial;
    }
}

TEST(Memetic, TheSeedDecidesTheSchedule) {
    const auto schedule_of = [](int seed) {
        return solve(crowded_shop(), brief_memetic(20, seed), without_a_bound()).schedule;
    };
    EXPECT_EQ(schedule_of(1), schedule_of(1));
    EXPECT_NE(schedule_of(1), schedule_of(2));
}

TEST(Memetic, FillsEveryMachineOfATightShop) {
    constexpr int machines = 5;
    constexpr Time load = 1500;
    Random random(4);
    std::vector<test::Operations> jobs(40);
    for (int home = 0; home < machines; ++home) {
        for (Time left = load; left > 0;) {
            const Time duration = std::min<Time>(left, random.between(1, 60));
            const int other = (home + random.between(1, machines - 1)) % machines;
            random.pick(jobs).push_back({{home, duration}, {other, duration}});
            left -= duration;
        }
    }
    std::erase_if(jobs, [](const test::Operations& job) { return job.empty(); });
    EXPECT_EQ(solve(test::make_instance(jobs), brief_memetic(1000)).makespan, load);
}

TEST(Memetic, AVeryLargeShopImprovesWithItsBudgetAndRepeats) {
    Random random(9);
    const Instance instance = test::random_instance(
        random,
        {.jobs = 90, .operations_per_job = 60, .machines = 30, .options = 1, .longest = 99});
    ASSERT_GT(instance.operation_count(), 2000);
    const auto run = [&](int generations) {
        return solve(instance, brief_memetic(generations), without_a_bound());
    };
    Settings no_time;
    no_time.limits.seconds = 1e-9;
    const Result result = run(25);
    EXPECT_LT(result.makespan, solve(instance, no_time, without_a_bound()).makespan);
    EXPECT_EQ(result.schedule, run(25).schedule);
}

TEST(Memetic, AVeryLargeShopOfNoDurationsEndsAtOnce) {
    const std::vector jobs(700, test::Operations(3, {{0, 0}, {1, 0}}));
    EXPECT_EQ(solve(test::make_instance(jobs)).makespan, 0);
}

TEST(Era, ErasGrowSixteenfoldAndFillTheBudget) {
    EXPECT_EQ(Era(1).eras_to_come, 0);
    EXPECT_EQ(Era(1).done, 1);
    EXPECT_EQ(Era(1.0 / 16).done, 0);
    EXPECT_EQ(Era(17.0 / 512).eras_to_come, 1);
    EXPECT_EQ(Era(17.0 / 512).done, 0.5);
    EXPECT_EQ(Era(17.0 / 512).length, 15.0 / 256);
    EXPECT_EQ(Era(0).done, 0);
}

TEST(Solve, StopsAtTheLowerBoundAsOptimal) {
    const Result result = solve(test::make_instance({{{{0, 3}, {1, 4}}}, {{{0, 3}, {1, 9}}}}));
    EXPECT_EQ(result.makespan, 4);
    EXPECT_TRUE(result.optimal());
    EXPECT_EQ(result.stopped_by, StopReason::lower_bound);
}

TEST(Solve, ReportsWhichLimitEndedIt) {
    const Instance instance = crowded_shop();
    const Result counted = solve(instance, brief_memetic(3), without_a_bound());
    EXPECT_EQ(counted.stopped_by, StopReason::generations);
    EXPECT_EQ(counted.ranks.at(0).generations, 3);
    EXPECT_EQ(counted.improvements.back().makespan, counted.makespan);

    Settings settings;
    settings.limits = {.target = 1'000'000};
    EXPECT_EQ(solve(instance, settings, without_a_bound()).stopped_by, StopReason::target);
    settings.limits = {.seconds = 1e-9};
    EXPECT_EQ(solve(instance, settings, without_a_bound()).stopped_by, StopReason::time_limit);

    RunOptions options = without_a_bound();
    options.interrupted = [] { return true; };
    EXPECT_EQ(solve(instance, {}, options).stopped_by, StopReason::signal);
}

TEST(Solve, NeverReturnsWorseThanTheInitialSchedule) {
    const Instance instance = crowded_shop();
    RunOptions options = without_a_bound();
    const Result earlier = solve(instance, brief_memetic(50), options);
    options.initial = earlier.schedule;
    Settings no_time;
    no_time.limits.seconds = 1e-9;
    EXPECT_LE(solve(instance, no_time, options).makespan, earlier.makespan);

    options.initial->back().end += 1;
    EXPECT_THROW(static_cast<void>(solve(instance, no_time, options)), InputError);
}

TEST(Complete, GivesMemeticTenSecondsOnlyWithoutAnotherLimit) {
    const Settings defaults = complete({});
    EXPECT_EQ(defaults.limits.seconds, 10);
    EXPECT_EQ(defaults.refiners, std::vector<std::string>{"tabu"});
    EXPECT_EQ(complete(defaults), defaults);
    EXPECT_EQ(complete(brief_memetic(1)).limits.seconds, std::nullopt);
}

} // namespace
} // namespace flexshop

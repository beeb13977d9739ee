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

TEST(Memetic, ImprovesALargeInstanceThroughWindows) {
    const Instance instance = crowded_shop(300);
    const Result result = solve(instance, brief_memetic(2), without_a_bound());
    EXPECT_EQ(find_violation(instance, result.schedule, result.makespan), std::nullopt);

    Settings unrefined = brief_memetic(2);
    unrefined.refiners = {"none"};
    unrefined.parameters.clear();
    EXPECT_LT(result.makespan, solve(instance, unrefined, without_a_bound()).makespan);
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

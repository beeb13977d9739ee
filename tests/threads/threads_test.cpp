#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/generator.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace flexshop {
namespace {

Instance shop_of(int jobs) {
    Random random(7);
    return test::random_instance(
        random, {.jobs = jobs, .operations_per_job = 12, .machines = 6, .longest = 99});
}

/// Without a bound, no run ends early.
RunOptions on_threads(int threads) {
    return {.lower_bound = 0, .threads = threads};
}

Settings brief(int generations, bool deterministic) {
    return {.parameters = {{"tabu.patience", 20}},
            .limits = {.generations = generations},
            .migration = {.deterministic = deterministic},
            .prove = Proving::off};
}

TEST(Threads, EveryIslandWorksAndTheBestOfAllCounts) {
    const Result result = solve(shop_of(10), brief(30, false), on_threads(5));
    ASSERT_EQ(result.ranks.size(), 5);
    EXPECT_EQ(result.stopped_by, StopReason::generations);
    for (const RankReport& report : result.ranks) {
        EXPECT_EQ(report.generations, 30);
        EXPECT_LE(result.makespan, report.improvements.back().makespan);
    }
}

TEST(Threads, LockStepRepeatsForAPopulationASharedScheduleAndSwarms) {
    const Settings swarms{.algorithm = "mscga",
                          .parameters = {{"sequence_population", 6}, {"machine_population", 4}},
                          .limits = {.generations = 3}};
    const Instance very_large = shop_of(340);
    ASSERT_GT(very_large.operation_count(), 2000);
    for (const auto& [instance, settings] :
         {std::pair(shop_of(10), brief(20, true)), std::pair(very_large, brief(2, true)),
          std::pair(shop_of(5), swarms)}) {
        EXPECT_EQ(solve(instance, settings, on_threads(3)).schedule,
                  solve(instance, settings, on_threads(3)).schedule);
    }
}

TEST(Threads, ProversShareClausesAndAgreeWithOne) {
    const Instance shop = generate_instance({11, 10, 110, 0.1, 1, 99}, 3);
    const Settings settings{.limits = {.seconds = 1e6}, .prove = Proving::only};
    const Result shared = solve(shop, settings, on_threads(3));
    EXPECT_TRUE(shared.optimal());
    EXPECT_EQ(shared.makespan, solve(shop, settings).makespan);
}

TEST(Threads, OnlyTheCallerRunsCallbacksAndCanStopAll) {
    const auto caller = std::this_thread::get_id();
    bool has_schedule = false;
    RunOptions options = on_threads(4);
    options.on_progress = [&](const Progress& progress) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        has_schedule = progress.snapshot().makespan == progress.makespan;
    };
    options.interrupted = [&] {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        return has_schedule;
    };
    const Result result =
        solve(shop_of(10), {.limits = {.seconds = 1e6}, .prove = Proving::off}, options);
    EXPECT_EQ(result.stopped_by, StopReason::signal);
}

TEST(Threads, AnExceptionEndsAllIslandsAndReachesTheCaller) {
    RunOptions options = on_threads(4);
    options.on_progress = [](const Progress&) { throw std::domain_error("the caller's"); };
    for (const bool deterministic : {false, true}) {
        EXPECT_THROW(
            static_cast<void>(solve(shop_of(10), brief(1'000'000, deterministic), options)),
            std::domain_error);
    }
}

TEST(Threads, TheirNumberIsChecked) {
    EXPECT_THROW(static_cast<void>(solve(shop_of(3), {}, on_threads(0))), InputError);
}

} // namespace
} // namespace flexshop

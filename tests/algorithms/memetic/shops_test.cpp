#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/generator.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "support/shop_brute_force.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace flexshop {
namespace {

using Ties = test::ShopBruteForce::Ties;

Instance shop_with_everything(int jobs, Objective objective) {
    return add_random_constraints(generate_instance({jobs, 8, 6 * jobs, 0.3}, 1),
                                  {4, true, true, true, true, true, true, true, objective}, 1);
}

class TinyShops : public testing::TestWithParam<Objective> {};

TEST_P(TinyShops, ReachTheOptimumOfBruteForceAboveTheBoundInEveryMix) {
    Random random(5);
    for (unsigned mix = 0; mix < test::feature_mixes; ++mix) {
        const Instance shop = test::random_shop(
            random, mix, GetParam(),
            {.jobs = 3, .operations_per_job = 3, .machines = 3, .options = 2, .longest = 6});
        const Time optimum = test::ShopBruteForce(shop, Ties::if_harmless).optimum();
        const bool ties_matter = (mix & test::with_setups) != 0;
        ASSERT_LE(lower_bound(shop),
                  ties_matter ? test::ShopBruteForce(shop, Ties::in_any_order).optimum() : optimum)
            << mix;
        const Result result =
            solve(shop, {.limits = {.generations = 400, .target = optimum}, .prove = Proving::off});
        EXPECT_EQ(result.value(), optimum) << mix;
        EXPECT_EQ(result.value(), objective_value(shop, result.schedule));
        EXPECT_EQ(result.value(), result.improvements.back().makespan);
    }
}

INSTANTIATE_TEST_SUITE_P(EachObjective, TinyShops, testing::ValuesIn(test::all_objectives));

TEST(Shops, ReachTheOptimaOfTheSharedTinyOnes) {
    const auto shared = test::shared_folder();
    if (!shared) {
        GTEST_SKIP() << "FLEXSHOP_SHARED is not set";
    }
    std::ifstream known(*shared / "shops/known.csv");
    int solved = 0;
    for (std::string file, objective, lower, rest;
         std::getline(known, file, ',') && std::getline(known, objective, ',') &&
         std::getline(known, lower, ',') && std::getline(known, rest);) {
        if (file.starts_with("tiny/")) {
            const Instance shop = read_problem((*shared / "shops" / file).string()).instance;
            const Time optimum = std::stoll(lower);
            const Result result = solve(
                shop, {.limits = {.generations = 400, .target = optimum}, .prove = Proving::off});
            EXPECT_EQ(result.value(), optimum) << file;
            ++solved;
        }
    }
    EXPECT_GT(solved, 0);
}

TEST(Shops, TakeADetourThatIsShorterThanTheDirectSetup) {
    // The third job is slower on machine 0, but there it bridges the first two.
    const Instance shop =
        test::make_instance({{{{0, 5}}}, {{{0, 5}}}, {{{0, 3}, {1, 1}}}})
            .with({.operations = {{.family = 0}, {.family = 1}, {.family = 2}},
                   .machines = {
                       {.setups = {{0, 1, 50}, {1, 0, 50}, {0, 2, 1}, {2, 1, 1}, {1, 2, 50}}}}});
    const Result result = solve(shop, {.limits = {.generations = 20}});
    EXPECT_EQ(result.schedule, (Schedule{{0, 0, 5}, {0, 10, 15}, {0, 6, 9}}));
}

TEST(Shops, RunTheBranchesOfAJobAtOnceAndProveIt) {
    const Instance shop =
        test::make_instance({{{{0, 5}}, {{1, 4}}, {{0, 2}}}})
            .with({.operations = {{}, {std::vector<int>{}}, {std::vector{0, 1}}}});
    const Result result = solve(shop);
    EXPECT_EQ(result.makespan, 7);
    EXPECT_TRUE(result.optimal());
}

TEST(Shops, AreRefusedByThePublishedAlgorithmsAndRefiners) {
    const Instance shop = test::make_instance({{{{0, 5}}}}).with({.jobs = {{.release = 1}}});
    const auto refusal = [&](const Settings& settings) -> std::string {
        try {
            static_cast<void>(solve(shop, settings));
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    };
    for (const AlgorithmInfo& algorithm : all_algorithms()) {
        EXPECT_EQ(refusal({algorithm.name}).find("release dates") == std::string::npos,
                  algorithm.name == "memetic");
    }
    for (const RefinerInfo& refiner : all_refiners()) {
        EXPECT_EQ(refusal({.refiners = {refiner.name}}).find("release dates") == std::string::npos,
                  refiner.name == "tabu" || refiner.name == "none");
    }
}

TEST(Shops, RepeatOnThreadsInLockStep) {
    for (const Objective objective : test::all_objectives) {
        const Instance shop = shop_with_everything(6, objective);
        const Settings settings{.parameters = {{"tabu.patience", 60}},
                                .limits = {.generations = 12},
                                .migration = {.deterministic = true}};
        const Result result = solve(shop, settings, {.threads = 2});
        EXPECT_EQ(solve(shop, settings, {.threads = 2}).schedule, result.schedule);
        EXPECT_EQ(result.objective, objective);
    }
}

TEST(Shops, ALargeOneImprovesOnItsInitialScheduleAndKeepsItsPast) {
    const Instance shop = shop_with_everything(130, Objective::tardiness);
    const Settings brief{.parameters = {{"tabu.patience", 1}}, .limits = {.generations = 1}};
    const Result first = solve(shop, brief);

    Constraints constraints = shop.constraints();
    constraints.freeze.before = first.makespan / 8;
    for (const Placement& placed : first.schedule) {
        constraints.freeze.placements.push_back(
            placed.start < constraints.freeze.before ? std::optional(placed) : std::nullopt);
    }
    const Result second = solve(shop.with(constraints),
                                {.parameters = brief.parameters, .limits = {.generations = 3}},
                                {.initial = first.schedule});
    EXPECT_LT(second.value(), first.value());
    for (int operation = 0; operation < shop.operation_count(); ++operation) {
        if (const auto& kept = constraints.freeze.placements[operation]) {
            EXPECT_EQ(second.schedule[operation], *kept);
        } else {
            EXPECT_GE(second.schedule[operation].start, constraints.freeze.before);
        }
    }
}

TEST(Shops, RefuseAFrozenOperationWhosePredecessorHasNotRun) {
    const Instance shop = test::make_instance({{{{0, 5}}, {{0, 5}}}})
                              .with({.freeze = {9, {std::nullopt, Placement{0, 5, 10}}}});
    EXPECT_THROW(static_cast<void>(solve(shop)), InputError);
}

TEST(Shops, KeepAnInitialScheduleWhoseInstantsTie) {
    const Instance shop = test::make_instance({{{{0, 0}}}, {{{0, 0}}}})
                              .with({.operations = {{.family = 0}, {.family = 1}},
                                     .machines = {{.setups = {{1, 0, 9}}}}});
    const Result result = solve(shop, {.limits = {.generations = 2}}, {.initial = Schedule(2)});
    EXPECT_EQ(result.makespan, 0);
}

TEST(Shops, TakeWeightsAndTimesNearTheirLimits) {
    Random random(6);
    const Instance plain =
        test::random_instance(random, {.jobs = 6, .shortest = 100'000'000, .longest = 900'000'000});
    const Instance shop =
        plain.with({Objective::flow_time,
                    std::vector(6, JobTerms{.weight = 600'000'000 / plain.operation_count()})});
    const Result result = solve(shop, {.limits = {.generations = 20}});
    EXPECT_EQ(result.value(), objective_value(shop, result.schedule));
    EXPECT_LE(result.value(), result.improvements.front().makespan);
}

} // namespace
} // namespace flexshop

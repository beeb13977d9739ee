#include "algorithms/memetic/strategy.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/generator.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

Instance flexible_shop(int operations, int machines = 10) {
    return generate_instance({10, machines, operations, 2.0 / machines}, 1);
}

Instance job_shop(int operations) {
    return generate_instance({10, 10, operations, 0.1}, 1);
}

Instance released(const Instance& shop, Objective objective = Objective::makespan) {
    return shop.with({objective, {{.release = 1}}});
}

std::string_view strategy_of(const Instance& shop, int population = 0,
                             std::string_view refiner = "tabu") {
    return choose_strategy(shop, population, refiner).name;
}

TEST(Strategy, OfAPlainShopGoesByItsSizeAndFlexibility) {
    EXPECT_EQ(strategy_of(flexible_shop(600)), "population");
    EXPECT_EQ(strategy_of(flexible_shop(601)), "windowed-population");
    EXPECT_EQ(strategy_of(flexible_shop(2000)), "windowed-population");
    EXPECT_EQ(strategy_of(flexible_shop(2001)), "single-schedule");
    EXPECT_EQ(strategy_of(job_shop(2000)), "population");
    EXPECT_EQ(strategy_of(job_shop(2001)), "single-schedule");
}

TEST(Strategy, GivesWayToAChosenPopulationOrRefiner) {
    const Instance shop = job_shop(2001);
    EXPECT_EQ(strategy_of(shop, 1), "windowed-population");
    EXPECT_EQ(strategy_of(shop, 0, "rrhc"), "single-member");
    EXPECT_EQ(choose_strategy(shop, 0, "rrhc").sizing.members(1e6, 1, 1e-9), 1);
    EXPECT_EQ(choose_strategy(shop, 300, "tabu").sizing.members(1, 1, 1), 300);
}

TEST(Strategy, WithConstraintsGoesByTheObjectiveToo) {
    EXPECT_EQ(strategy_of(released(flexible_shop(500))), "constrained-population");
    EXPECT_EQ(strategy_of(released(flexible_shop(501))), "constrained-tabu");
    EXPECT_EQ(strategy_of(released(flexible_shop(2001))), "constrained-tabu");
    for (const Objective sum : {Objective::tardiness, Objective::flow_time}) {
        EXPECT_EQ(strategy_of(released(flexible_shop(100), sum)), "annealed-population");
        EXPECT_EQ(strategy_of(released(flexible_shop(101), sum)), "annealing");
        EXPECT_EQ(strategy_of(released(job_shop(500), sum)), "annealed-population");
        EXPECT_EQ(strategy_of(released(job_shop(501), sum)), "annealing");
        EXPECT_EQ(strategy_of(released(job_shop(600), sum)), "annealing");
        EXPECT_EQ(strategy_of(released(job_shop(601), sum)), "windowed-annealing");
        EXPECT_EQ(strategy_of(released(flexible_shop(720, 30), sum)), "annealing");
        EXPECT_EQ(strategy_of(released(flexible_shop(721, 30), sum)), "windowed-annealing");
    }
}

TEST(Strategy, DoesNotCountFrozenOperations) {
    const Instance shop = job_shop(501);
    const auto [machine, duration] = shop.options(0)[0];
    EXPECT_EQ(strategy_of(shop.with({.freeze = {1}})), "constrained-tabu");
    EXPECT_EQ(strategy_of(shop.with({.freeze = {1, {Placement{machine, 0, duration}}}})),
              "constrained-population");
}

TEST(Strategy, SizesAPopulationByTheBudget) {
    const auto breeding = choose_strategy(flexible_shop(100), 0, "tabu").sizing;
    EXPECT_EQ(breeding.members(1, 1, 1), 5);
    EXPECT_EQ(breeding.members(400, 1, 1), 10);
    EXPECT_EQ(breeding.members(1e9, 1, 1), 200);

    const auto tabu = choose_strategy(released(job_shop(501)), 0, "tabu").sizing;
    EXPECT_EQ(tabu.members(1599, 1, 1), 1);
    EXPECT_EQ(tabu.members(1600, 1, 1), 2);

    const auto annealing =
        choose_strategy(released(job_shop(501), Objective::flow_time), 0, "tabu").sizing;
    EXPECT_EQ(annealing.members(1e6, 1, 0.9), 1);
    EXPECT_EQ(annealing.members(1e6, 1, 0.4), 3);
}

TEST(Strategy, IsReportedByEachRankOfTheDefaultAlone) {
    const Instance shop = job_shop(2001);
    const Settings mixed{.refiners = {"tabu", "none"}, .limits = {.generations = 1}};
    const Result result = solve(shop, mixed, {.lower_bound = 0, .threads = 2});
    EXPECT_EQ(result.ranks.at(0).strategy, "single-schedule");
    EXPECT_EQ(result.ranks.at(1).strategy, "single-member");
    EXPECT_EQ(solve(job_shop(20), {.algorithm = "hss", .limits = {.generations = 1}})
                  .ranks.at(0)
                  .strategy,
              "");
}

} // namespace
} // namespace flexshop

#include "flexshop/model/verify.hpp"
#include "search/constrained/crossover.hpp"
#include "search/constrained/priorities.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

Schedule in_number_order(const Instance& shop) {
    Solution solution{std::vector<int>(shop.operation_count()),
                      std::vector<int>(shop.operation_count())};
    std::iota(solution.sequence.begin(), solution.sequence.end(), 0);
    return Decoder(shop).schedule(solution);
}

TEST(Timing, PausesSetupsAndPausableWorkAndFitsTheRest) {
    const Instance shop =
        test::make_instance({{{{0, 4}}}, {{{0, 5}}}, {{{0, 4}}}})
            .with({.operations = {{.family = 0}, {.family = 1, .pausable = true}, {.family = 1}},
                   .machines = {{.unavailable = {{7, 10}, {14, 16}, {20, 21}, {24, 30}},
                                 .setups = {{0, 1, 3}, {1, 0, 2}},
                                 .initial_family = 1}}});
    EXPECT_EQ(in_number_order(shop), (Schedule{{0, 2, 6}, {0, 12, 19}, {0, 30, 34}}));
}

TEST(Timing, SetsUpBeforeTheJobArrivesAndWaitsForEveryPredecessor) {
    const Instance shop =
        test::make_instance({{{{0, 2}}, {{1, 3}}}, {{{2, 1}}}})
            .with({.jobs = {{.release = 5}},
                   .operations = {{.wait = 4},
                                  {.after = std::vector<int>{}},
                                  {.after = std::vector{0, 1}, .family = 0}},
                   .machines = {{}, {}, {.setups = {{1, 0, 9}}, .initial_family = 1}}});
    EXPECT_EQ(in_number_order(shop), (Schedule{{0, 5, 7}, {1, 5, 8}, {2, 11, 12}}));
}

TEST(Timing, KeepsInstantsApartOnlyWhereTheirOrderMatters) {
    const Instance shop = test::make_instance({{{{0, 0}}}, {{{0, 0}}}, {{{0, 0}}}})
                              .with({.operations = {{.family = 0}, {.family = 0}, {.family = 1}},
                                     .machines = {{.setups = {{1, 0, 9}}}}});
    EXPECT_EQ(in_number_order(shop), (Schedule{{0, 0, 0}, {0, 0, 0}, {0, 1, 1}}));
}

TEST(Timing, FindsSetupsAmongManyFamiliesWithFewEntries) {
    Constraints constraints{.operations = {{.family = 700}, {.family = 701}, {.family = 5}},
                            .machines = {{}}};
    for (int family = 0; family < 1000; ++family) {
        constraints.machines[0].setups.push_back({family, family + 1, family});
    }
    const Instance shop = test::make_instance({{{{0, 1}}, {{0, 1}}, {{0, 1}}}}).with(constraints);
    EXPECT_EQ(in_number_order(shop), (Schedule{{0, 0, 1}, {0, 701, 702}, {0, 702, 703}}));
}

TEST(Timing, EveryWayToBuildGivesAFeasibleScheduleThatEncodesAgain) {
    Random random(1);
    for (unsigned mix = 0; mix < test::feature_mixes; ++mix) {
        const Instance shop = test::random_shop(random, mix, Objective::tardiness, {});
        const Timing timing(shop);
        std::vector solutions{test::any_shop_solution(shop, random)};
        for (const PriorityRule& rule : first_rules(shop.objective())) {
            solutions.push_back(Priorities(timing).build(rule.varied(random), random));
        }
        solutions.push_back(cross(timing, solutions[0], solutions[1], random));
        for (const Solution& solution : solutions) {
            ASSERT_TRUE(is_valid(shop, solution)) << mix;
            const Schedule schedule = timing.schedule(solution);
            ASSERT_EQ(find_violation(shop, schedule, makespan_of(schedule)), std::nullopt) << mix;
            const Solution again = encode(shop, schedule);
            ASSERT_TRUE(is_valid(shop, again)) << mix;
            EXPECT_LE(objective_value(shop, timing.schedule(again)),
                      objective_value(shop, schedule));
        }
    }
}

TEST(Timing, ASequenceMustListOperationsAfterTheirPredecessors) {
    const Instance shop = test::make_instance({{{{0, 1}}, {{0, 1}}}})
                              .with({.operations = {{std::vector{1}}, {std::vector<int>{}}}});
    EXPECT_TRUE(is_valid(shop, {{1, 0}, {0, 0}}));
    EXPECT_FALSE(is_valid(shop, {{0, 1}, {0, 0}}));
    EXPECT_FALSE(is_valid(shop, {{1, 1}, {0, 0}}));
    EXPECT_FALSE(is_valid(shop, {{1, 2}, {0, 0}}));
}

} // namespace
} // namespace flexshop

#include "flexshop/algorithms/migration.hpp"
#include "flexshop/search/decoder.hpp"
#include "flexshop/search/distance.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

#include <set>

namespace flexshop {
namespace {

TEST(Topology, SendsWhereItsNameSays) {
    Random random(1);
    EXPECT_EQ(find_topology("ring").destinations(3, 4, random), std::vector{0});
    EXPECT_EQ(find_topology("complete").destinations(1, 4, random), (std::vector{0, 2, 3}));
    EXPECT_TRUE(find_topology("none").destinations(1, 4, random).empty());
    std::set<int> reached;
    for (int draw = 0; draw < 100; ++draw) {
        reached.insert(find_topology("random").destinations(1, 4, random).at(0));
    }
    EXPECT_EQ(reached, (std::set{0, 2, 3}));
}

/// Four jobs of one operation, which takes 1 on machine 0 and 3 on machine 1.
class Migration : public testing::Test {
protected:
    Individual on_machines(std::vector<int> assignment) {
        Individual individual{{{0, 1, 2, 3}, std::move(assignment)}};
        Decoder(instance).evaluate(individual);
        return individual;
    }
    std::optional<int> place(const Individual& migrant, const std::string& policy) {
        return place_migrant(instance, population, migrant, find_replacement(policy), random);
    }

    Instance instance = test::make_instance(std::vector(4, test::Operations{{{0, 1}, {1, 3}}}));
    std::vector<Individual> population{on_machines({1, 1, 1, 1}), on_machines({0, 0, 0, 0})};
    Random random{1};
};

TEST_F(Migration, TheBestLeaveFirst) {
    EXPECT_EQ(choose_emigrants(population, 1).at(0).makespan, 4);
    EXPECT_EQ(choose_emigrants(population, 5).size(), 2);
}

TEST_F(Migration, AMigrantMustBeatTheRivalThatThePolicyNames) {
    EXPECT_EQ(place(on_machines({0, 0, 0, 1}), "similar"), 1);
    EXPECT_EQ(place(on_machines({0, 0, 0, 1}), "worst"), 0);
    population[0] = on_machines({1, 0, 0, 0});
    EXPECT_EQ(place(on_machines({0, 1, 1, 1}), "worst"), std::nullopt);
}

TEST_F(Migration, ACopyOfAMemberIsRefused) {
    EXPECT_EQ(place(population[1], "worst"), std::nullopt);
}

TEST_F(Migration, DistanceCountsMachinesAndShiftsButNotTheEncoding) {
    const Solution split{{0, 1, 2, 3}, {0, 0, 1, 1}};
    EXPECT_EQ(solution_distance(instance, split, {{2, 0, 3, 1}, {0, 0, 1, 1}}), 0);
    EXPECT_EQ(solution_distance(instance, split, {{1, 0, 2, 3}, {0, 0, 1, 1}}), 2);
    EXPECT_EQ(solution_distance(instance, split, {{0, 1, 2, 3}, {1, 0, 1, 0}}), 4);
}

} // namespace
} // namespace flexshop

#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "model/bounds/bounds.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

TEST(LowerBound, AMachineWaitsForItsFirstHeadAndIsFollowedByATail) {
    const Instance instance =
        test::make_instance({{{{0, 2}}, {{1, 10}}, {{2, 4}}}, {{{3, 3}}, {{1, 10}}, {{4, 1}}}});
    EXPECT_EQ(bounds::machine_set_bound(instance, bounds::Margins(instance)), 2 + 20 + 1);
}

TEST(LowerBound, SeesTheBusiestOfManyMachinesInALargeShop) {
    test::Operations route;
    for (int machine = 0; machine < 400; ++machine) {
        route.push_back({{machine, machine == 399 ? 9 : 1}});
    }
    EXPECT_EQ(lower_bound(test::make_instance(std::vector(50, route))), 399 + 50 * 9);
}

TEST(LowerBound, ASetOfMachinesCarriesTheWorkOfItsSubsets) {
    const Instance instance = test::make_instance({{{{1, 6}}},
                                                   {{{2, 6}, {3, 6}}},
                                                   {{{1, 6}, {2, 6}, {3, 6}}},
                                                   {{{1, 6}, {3, 6}}},
                                                   {{{0, 1}, {1, 1}}}});
    EXPECT_EQ(bounds::machine_set_bound(instance, bounds::Margins(instance)), 4 * 6 / 3);
}

TEST(LowerBound, PricesSeeThatTheFastMachineCannotTakeEverything) {
    // Six operations go to the fast machine and two to the slow one.
    const Instance instance =
        test::make_instance(std::vector(8, test::Operations{{{0, 1}, {1, 3}}}));
    const bounds::Margins margins(instance);
    EXPECT_EQ(bounds::machine_set_bound(instance, margins), 4);
    EXPECT_EQ(bounds::price_bound(instance, margins, 4), 6);
}

TEST(LowerBound, EqualsTheOptimumOfTinyInstances) {
    Random random(1);
    for (int trial = 0; trial < 600; ++trial) {
        const Instance instance =
            test::random_instance(random, {.jobs = random.between(1, 4),
                                           .operations_per_job = 3,
                                           .machines = random.between(1, 4),
                                           .options = 2,
                                           .longest = trial % 3 == 0 ? 2 : 30});
        ASSERT_EQ(lower_bound(instance), test::BruteForce(instance).optimum()) << "trial " << trial;
    }
}

TEST(LowerBound, IsExactWithTheLongestDurationsAllowed) {
    const Time third = limits::max_horizon / 3;
    const Instance instance =
        test::make_instance(std::vector(3, test::Operations{{{0, third}, {1, third}}}));
    EXPECT_EQ(lower_bound(instance), 2 * third);
}

TEST(LowerBound, NeverExceedsAKnownMakespanAndMeetsHalfOfThem) {
    const auto shared = test::shared_folder();
    if (!shared) {
        GTEST_SKIP() << "FLEXSHOP_SHARED is not set";
    }
#ifndef NDEBUG
    GTEST_SKIP() << "takes minutes without optimisation";
#endif
    int met = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(*shared / "benchmarks")) {
        if (file.path().extension() == ".fjs") {
            const Problem problem = read_problem(file.path());
            const Time bound = lower_bound(problem.instance);
            const Time known = find_known(fingerprint(problem)).value().upper;
            EXPECT_LE(bound, known) << file.path();
            met += bound == known ? 1 : 0;
        }
    }
    EXPECT_GE(met, 110);
}

} // namespace
} // namespace flexshop

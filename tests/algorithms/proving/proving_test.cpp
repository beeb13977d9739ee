#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/generator.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "support/certificates.hpp"
#include "support/shop_brute_force.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

/// Its optimum is above its static bound.
Instance shop_to_prove() {
    return generate_instance({11, 10, 110, 0.1, 1, 99}, 3);
}

Settings proving(Proving prove, int generations = 100'000) {
    return {.parameters = {{"tabu.patience", 100}},
            .limits = {.generations = generations},
            .prove = prove};
}

TEST(Proving, RaisesTheBoundToTheOptimumUnlessItIsOff) {
    const Instance shop = shop_to_prove();
    const Result off = solve(shop, proving(Proving::off, 20));
    EXPECT_EQ(off.lower_bound, lower_bound(shop));
    EXPECT_EQ(off.bound_by, BoundSource::static_bound);
    EXPECT_EQ(off.ranks[0].conflicts, 0);
    for (const Proving prove : {Proving::automatic, Proving::only}) {
        const Result result = solve(shop, proving(prove));
        EXPECT_TRUE(result.optimal());
        EXPECT_GT(result.lower_bound, off.lower_bound);
        EXPECT_LE(result.makespan, off.makespan);
        EXPECT_EQ(result.bound_by, BoundSource::search);
        EXPECT_EQ(result.stopped_by, StopReason::lower_bound);
        EXPECT_EQ(result.bounds.back().bound, result.lower_bound);
        EXPECT_EQ(
            std::ranges::adjacent_find(result.bounds, std::greater_equal(), &BoundRise::bound),
            result.bounds.end());
        EXPECT_EQ(result.ranks[0].iterations == 0, prove == Proving::only);
    }
}

TEST(Proving, RepeatsUnderAGenerationLimit) {
    const Instance shop = generate_instance({15, 15, 225, 0.1, 1, 99}, 1);
    for (const int threads : {1, 3}) {
        Settings settings = proving(Proving::automatic, 30);
        settings.migration.deterministic = threads > 1;
        const Result first = solve(shop, settings, {.threads = threads});
        const Result second = solve(shop, settings, {.threads = threads});
        EXPECT_EQ(first.schedule, second.schedule);
        EXPECT_EQ(first.lower_bound, second.lower_bound);
        EXPECT_EQ(first.ranks.back().conflicts, second.ranks.back().conflicts);
        EXPECT_GT(first.ranks.back().conflicts, 0);
    }
}

TEST(Proving, ClaimsOnlyTheOptimaOfBruteForceInEveryMix) {
    Random random(6);
    for (unsigned round = 0; round < 3 * test::feature_mixes; ++round) {
        const unsigned mix = round % test::feature_mixes;
        const int shortest = random.below(2);
        const Instance shop = test::random_shop(random, mix, test::all_objectives.at(round % 3),
                                                {3, 3, 3, 2, shortest, 6});
        const Result result = solve(shop, proving(Proving::only, 2));
        ASSERT_LE(result.lower_bound,
                  test::ShopBruteForce(shop, test::ShopBruteForce::Ties::in_any_order).optimum())
            << round;
        ASSERT_TRUE(result.optimal() || (shortest == 0 && (mix & test::with_setups) != 0)) << round;
    }
}

TEST(Proving, CertifiesABoundOfTheSearchAndAStaticOne) {
    const Instance one_machine = test::make_instance({{{{0, 3}}}, {{{0, 4}}}, {{{0, 5}}}});
    for (const auto& [shop, source] : {std::pair(shop_to_prove(), BoundSource::search),
                                       std::pair(one_machine, BoundSource::static_bound)}) {
        for (const int threads : {1, 3}) {
            std::string certificate;
            const Result result = solve(shop, proving(Proving::automatic),
                                        {.threads = threads, .begin_proof = [&] {
                                             return std::make_unique<test::ProofText>(certificate);
                                         }});
            EXPECT_EQ(result.bound_by, source);
            EXPECT_EQ(result.certified_bound, result.makespan);
            EXPECT_EQ(test::checked(shop, certificate).bound, result.makespan);
        }
    }
}

TEST(Proving, RefusesACertificateThatItCannotWrite) {
    std::string certificate;
    const RunOptions options{
        .begin_proof = [&] { return std::make_unique<test::ProofText>(certificate); }};
    EXPECT_THROW(static_cast<void>(solve(shop_to_prove(), proving(Proving::off), options)),
                 InputError);
    EXPECT_THROW(static_cast<void>(solve(shop_to_prove().with({Objective::flow_time}),
                                         proving(Proving::only), options)),
                 InputError);
}

TEST(Proving, LeavesTimesBeyondItsRangeToTheSearch) {
    const Instance beyond_one_machine =
        generate_instance({8, 4, 32, 0.5, 100'000'000, 900'000'000}, 1);
    const Instance beyond_the_horizon =
        generate_instance({6, 4, 24, 0.5, 1, 99}, 1).with({.jobs = {{1'000'000'000'000}}});
    for (const Instance& shop : {beyond_one_machine, beyond_the_horizon}) {
        for (const Proving prove : {Proving::automatic, Proving::only}) {
            const Result result = solve(shop, proving(prove, 5));
            EXPECT_EQ(result.bound_by, BoundSource::static_bound);
            EXPECT_EQ(result.ranks[0].conflicts, 0);
        }
    }
}

} // namespace
} // namespace flexshop

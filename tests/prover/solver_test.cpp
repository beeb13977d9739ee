#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/generator.hpp"
#include "flexshop/model/verify.hpp"
#include "model/greedy_schedule.hpp"
#include "prover/solver.hpp"
#include "support/certificates.hpp"
#include "support/shop_brute_force.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

#include <tuple>

namespace flexshop::prover {
namespace {

using Verdict = Solver::Verdict;
using Ties = test::ShopBruteForce::Ties;

constexpr std::int64_t ample_work = 1'000'000'000'000;

/// With a pair for all operations from the start, and with none until two overlap.
constexpr std::array most_pairs{1e9, -1.0};

/// The value of what `solver` has found, which must be a schedule.
Time found_value(const Instance& instance, const Solver& solver) {
    const Schedule schedule = Decoder(instance).schedule(encode(instance, solver.schedule()));
    EXPECT_EQ(find_violation(instance, schedule, makespan_of(schedule)), std::nullopt);
    return objective_value(instance, schedule);
}

/// Lowers the deadline below each schedule until it is refuted, and returns the last value.
Time descend(const Instance& instance, Solver& solver) {
    while (solver.run(ample_work) == Verdict::found) {
        const Time value = found_value(instance, solver);
        EXPECT_LE(value, solver.deadline());
        solver.follow(solver.schedule());
        solver.lower_deadline(std::min(value, solver.deadline()) - 1);
    }
    return solver.deadline() + 1;
}

class TinyShops : public testing::TestWithParam<std::tuple<Objective, int>> {};

TEST_P(TinyShops, AreRefutedExactlyBelowTheOptimumOfBruteForceInEveryMix) {
    const auto [objective, shortest] = GetParam();
    Random random(11);
    for (unsigned round = 0; round < 5 * test::feature_mixes; ++round) {
        const unsigned mix = round % test::feature_mixes;
        const Instance instance = test::random_shop(
            random, mix, objective, {3, 3, 2 + static_cast<int>(round % 3 == 0), 2, shortest, 6});
        const Time optimum = test::ShopBruteForce(instance, Ties::in_any_order).optimum();
        const bool is_exact = shortest > 0 || (mix & test::with_setups) == 0;
        for (const double pairs : most_pairs) {
            const Shop shop(instance, pairs);
            Solver at_optimum(shop, optimum, round);
            ASSERT_EQ(at_optimum.run(ample_work), Verdict::found) << round;
            if (is_exact) {
                ASSERT_EQ(found_value(instance, at_optimum), optimum) << round;
                ASSERT_EQ(Solver(shop, optimum - 1, round).run(ample_work), Verdict::refuted)
                    << round;
                Solver from_above(shop, optimum + 30, round);
                ASSERT_EQ(descend(instance, from_above), optimum) << round;
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(EachObjective, TinyShops,
                         testing::Combine(testing::ValuesIn(test::all_objectives),
                                          testing::Values(0, 1)));

TEST(Solver, CertifiesEachOptimumOfPlainShops) {
    Random random(3);
    for (int round = 0; round < 200; ++round) {
        const Instance instance =
            test::random_instance(random, {5 + round % 4, 6, 3 + round % 3, 1 + round % 7 % 3,
                                           round % 2, round % 5 == 0 ? 4 : 40});
        const Shop shop(instance, most_pairs[round / 2 % 2]);
        std::string certificate;
        Solver solver(shop, makespan_of(greedy_schedule(instance)), round);
        solver.certify(instance, std::make_unique<test::ProofText>(certificate));
        const Time optimum = descend(instance, solver);
        const ProofVerdict verdict = test::checked(instance, certificate);
        ASSERT_EQ(verdict.fault, std::nullopt) << round << ", line " << verdict.lines;
        ASSERT_EQ(verdict.bound, optimum);
    }
}

TEST(Solver, NeverRefutesWhatTheSearchFindsOnLargerShops) {
    Random random(4);
    for (unsigned mix = 0; mix < test::feature_mixes; ++mix) {
        const Instance instance =
            test::random_shop(random, mix, test::all_objectives.at(mix % 3), {5, 4, 4, 2, 1, 20});
        const Settings settings{.parameters = {{"tabu.patience", 50}},
                                .limits = {.generations = 10},
                                .prove = Proving::off};
        const Time value = solve(instance, settings, {.lower_bound = 0}).value();
        const Shop at_once(instance, most_pairs[0]);
        const Shop on_demand(instance, most_pairs[1]);
        Solver one(at_once, value, mix);
        Solver other(on_demand, value, mix);
        const Time optimum = descend(instance, one);
        ASSERT_LE(optimum, value) << mix;
        ASSERT_EQ(descend(instance, other), optimum) << mix;
    }
}

TEST(Solver, SharedClausesKeepEveryOptimum) {
    std::int64_t shared = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const Instance instance =
            generate_instance({10, 8, 80, seed % 2 == 0 ? 0.1 : 0.2, 1, 99}, seed);
        const Shop shop(instance);
        Solver alone(shop, makespan_of(greedy_schedule(instance)), seed);
        const Time optimum = descend(instance, alone);

        // The sender starts from a later deadline, and so has other pairs.
        Solver sender(shop, optimum + 50, seed);
        Solver receiver(shop, optimum, seed + 1);
        EXPECT_TRUE(sender.take_learnt().empty());
        for (Time deadline = optimum + 10; deadline >= optimum; --deadline) {
            ASSERT_EQ(sender.run(ample_work), Verdict::found);
            sender.lower_deadline(deadline);
        }
        ASSERT_EQ(sender.run(ample_work), Verdict::found);
        for (const Solver::SharedClause& clause : sender.take_learnt()) {
            receiver.receive(clause);
            ++shared;
        }
        ASSERT_EQ(descend(instance, receiver), optimum) << seed;
    }
    EXPECT_GT(shared, 100);
}

TEST(Solver, RefusesAClauseOfAnotherShop) {
    const Instance instance = generate_instance({3, 3, 9, 0.1, 1, 9}, 1);
    const Shop shop(instance);
    for (const std::int64_t code :
         {std::int64_t{1} << 50U, -(std::int64_t{1} << 50U), std::int64_t{-1}}) {
        Model model(shop, 100, nullptr);
        EXPECT_THROW(static_cast<void>(decode_clause(model, {code})), std::runtime_error);
    }
}

TEST(Solver, TakesACycleOfShortOperationsForAConflictAtOnce) {
    const Instance instance = test::make_instance({{{{0, 1}}, {{1, 1}}}, {{{1, 1}}, {{0, 1}}}});
    const Shop shop(instance);
    Model model(shop, largest_value, nullptr);
    ASSERT_EQ(model.propagate(ample_work), Model::State::fixed_point);
    model.trail.open_level();
    ASSERT_TRUE(model.trail.set(model.pairs.before(3, 0), {}));
    ASSERT_TRUE(model.trail.set(model.pairs.before(1, 2), {}));
    EXPECT_EQ(model.propagate(model.work() + 1'000'000), Model::State::conflict);
}

TEST(Solver, ChangesOnlyWhatANeighbourhoodFrees) {
    // Both jobs are quicker on machine 1, and the second is short there.
    const Instance instance = test::make_instance({{{{0, 9}, {1, 5}}}, {{{0, 8}, {1, 1}}}});
    const Shop shop(instance);
    const Solution both_slow{{0, 1}, {0, 0}};
    for (const auto& [is_free, best] : std::vector<std::pair<std::vector<char>, Time>>{
             {{0, 0}, 17}, {{0, 1}, 9}, {{1, 0}, 8}, {{1, 1}, 6}}) {
        const Neighbourhood part{both_slow, is_free};
        Solver solver(shop, 20, 1, &part);
        EXPECT_EQ(descend(instance, solver), best);
    }
}

} // namespace
} // namespace flexshop::prover

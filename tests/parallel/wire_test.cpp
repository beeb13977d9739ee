#include "flexshop/algorithms/solve.hpp"
#include "flexshop/parallel/wire.hpp"
#include "flexshop/search/decoder.hpp"
#include "model/fields.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

class Wire : public testing::Test {
protected:
    void SetUp() override { Decoder(instance).evaluate(migrant); }
    void expect_refusal(const std::string& bytes) {
        EXPECT_THROW(static_cast<void>(wire::unpack_migrants(bytes, instance)), std::runtime_error);
    }

    Random random{3};
    Instance instance = test::random_instance(random);
    Individual migrant{.solution = test::any_solution(instance, random), .strategy = 4};
};

TEST_F(Wire, CarriesEachKindOfValueWhole) {
    EXPECT_EQ(wire::unpack_instance(wire::pack(instance)), instance);

    const auto migrants = wire::unpack_migrants(wire::pack(std::vector{migrant}), instance);
    EXPECT_EQ(migrants.at(0).solution, migrant.solution);
    EXPECT_EQ(migrants.at(0).strategy, 4);

    Result result = solve(instance, {.limits = {.generations = 2, .target = 1}, .seed = 9});
    result.ranks.at(0).strategy = "any";
    const Result copy = wire::unpack_result(wire::pack(result));
    EXPECT_EQ(copy.settings, result.settings);
    EXPECT_EQ(copy.schedule, result.schedule);
    EXPECT_EQ(copy.stopped_by, result.stopped_by);
    EXPECT_EQ(copy.ranks.at(0).evaluations, result.ranks.at(0).evaluations);
    EXPECT_EQ(copy.ranks.at(0).strategy, "any");
}

TEST_F(Wire, CarriesWhatTheProverReports) {
    const Result copy = wire::unpack_result(wire::pack(Result{
        .settings = {.prove = Proving::only},
        .ranks =
            {{.prover_seconds = 0.5, .conflicts = 1, .clauses_sent = 2, .clauses_received = 3}},
        .bound_by = BoundSource::search,
        .bounds = {{0.25, 9}},
        .certified_bound = 8}));
    EXPECT_EQ(copy.settings.prove, Proving::only);
    EXPECT_EQ(copy.bound_by, BoundSource::search);
    EXPECT_EQ(copy.bounds.at(0).seconds, 0.25);
    EXPECT_EQ(copy.bounds.at(0).bound, 9);
    EXPECT_EQ(copy.certified_bound, 8);
    const RankReport& rank = copy.ranks.at(0);
    EXPECT_EQ(rank.prover_seconds, 0.5);
    EXPECT_EQ((std::vector{rank.conflicts, rank.clauses_sent, rank.clauses_received}),
              (std::vector<std::int64_t>{1, 2, 3}));
}

TEST_F(Wire, CarriesConstraintsAndTheObjective) {
    const Instance shop =
        test::random_shop(random, test::feature_mixes - 1, Objective::flow_time, {});
    EXPECT_EQ(wire::unpack_instance(wire::pack(shop)), shop);

    const Result result = solve(shop, {.limits = {.generations = 1}});
    const Result copy = wire::unpack_result(wire::pack(result));
    EXPECT_EQ(copy.objective, Objective::flow_time);
    EXPECT_EQ(copy.value(), result.value());
}

TEST_F(Wire, CarriesEveryField) {
    for (const Field& field : all_fields()) {
        Constraints constraints{.jobs = {{}}, .operations = {{}}, .machines = {{}}};
        field.member.set(constraints, 0, 2);
        const Instance copy = wire::unpack_instance(wire::pack(instance.with(constraints)));
        EXPECT_TRUE(field.is_used(copy.constraints())) << field.key;
    }
}

TEST_F(Wire, RefusesAMigrantThatIsInvalidOrLies) {
    Individual boastful = migrant;
    --boastful.makespan;
    expect_refusal(wire::pack(std::vector{boastful}));
    migrant.solution.assignment[0] = 99;
    expect_refusal(wire::pack(std::vector{migrant}));
}

TEST_F(Wire, RefusesAMessageOfTheWrongLength) {
    const std::string bytes = wire::pack(std::vector{migrant});
    for (std::size_t length = 0; length < bytes.size(); ++length) {
        expect_refusal(bytes.substr(0, length));
    }
    expect_refusal(bytes + '\0');
}

TEST_F(Wire, RefusesAHugeSizeWithoutAllocatingIt) {
    for (const int size_field : {1, 9}) {
        expect_refusal(wire::pack(std::vector{migrant}).replace(size_field, 7, 7, '\x7f'));
    }
}

} // namespace
} // namespace flexshop

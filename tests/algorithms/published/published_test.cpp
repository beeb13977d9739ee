#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/verify.hpp"
#include "flexshop/search/decoder.hpp"

#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

/// A paper's algorithm, cut down so that its own stopping rule ends it at once.
Settings brief_settings(const std::string& algorithm) {
    const std::map<std::string, std::map<std::string, double>> brief{
        {"glnsa", {{"population", 7}, {"generations", 8}}},
        {"ga-rrhc", {{"population", 7}, {"generations", 8}}},
        {"mscga", {{"sequence_population", 9}, {"machine_population", 5}, {"generations", 8}}},
        {"hss", {{"population", 10}, {"reference_updates", 4}, {"population_updates", 2}}},
        {"sa",
         {{"samples", 200},
          {"cooling", 0.5},
          {"final_temperature", 0.005},
          {"refine_interval", 2}}}};
    return {.algorithm = algorithm, .parameters = brief.at(algorithm)};
}

std::vector<Instance> awkward_shops() {
    Random random(11);
    std::vector<Instance> shops{make_instance({{{{0, 3}}}})};
    for (const Shape& shape : {Shape{.jobs = 1, .operations_per_job = 8}, Shape{.jobs = 2},
                               Shape{.machines = 1}, Shape{.options = 1}, Shape{.longest = 0},
                               Shape{.jobs = 6, .longest = 1}, Shape{.operations_per_job = 1}}) {
        shops.push_back(random_instance(random, shape));
    }
    return shops;
}

Instance roomy_shop() {
    Random random(12);
    return random_instance(
        random, {.jobs = 20, .operations_per_job = 8, .machines = 6, .shortest = 1, .longest = 99});
}

/// A bound that nothing meets, so that every part of a search runs.
RunOptions without_bound() {
    return {.lower_bound = -1};
}

Individual good_solution(const Instance& instance) {
    Settings settings = brief_settings("glnsa");
    settings.parameters["generations"] = 30;
    Individual good{encode(instance, solve(instance, settings).schedule)};
    Decoder(instance).evaluate(good);
    return good;
}

class PublishedAlgorithm : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(, PublishedAlgorithm,
                         testing::Values("glnsa", "ga-rrhc", "mscga", "hss", "sa"));

TEST_P(PublishedAlgorithm, SolvesAwkwardShopsWithEveryRefiner) {
    for (const Instance& instance : awkward_shops()) {
        for (const RefinerInfo& refiner : all_refiners()) {
            Settings settings = brief_settings(GetParam());
            settings.refiners = {refiner.name};
            if (refiner.name == "tabu") {
                settings.parameters["tabu.patience"] = 10;
            }
            const Result result = solve(instance, settings, without_bound());
            EXPECT_EQ(find_violation(instance, result.schedule, result.makespan), std::nullopt);
            EXPECT_EQ(result.stopped_by, StopReason::converged) << refiner.name;
        }
    }
}

TEST_P(PublishedAlgorithm, EndsByItsOwnRuleUnlessGivenALimit) {
    const Instance instance = roomy_shop();
    Settings settings = brief_settings(GetParam());
    const Result own = solve(instance, settings, without_bound());
    EXPECT_EQ(own.ranks[0].generations, 8);
    EXPECT_EQ(solve(instance, settings, without_bound()).schedule, own.schedule);

    settings.limits.generations = 60;
    const Result longer = solve(instance, settings, without_bound());
    EXPECT_EQ(longer.stopped_by, StopReason::generations);
    EXPECT_GT(longer.ranks[0].evaluations, 3 * own.ranks[0].evaluations);
}

TEST_P(PublishedAlgorithm, SurvivesTheExtremesOfEveryParameter) {
    const Instance instance = awkward_shops()[6];
    const AlgorithmInfo& algorithm = find_algorithm(GetParam());
    ParameterSpecs specs = algorithm.parameters;
    const ParameterSpecs& of_refiner = find_refiner(algorithm.default_refiner).parameters;
    specs.insert(specs.end(), of_refiner.begin(), of_refiner.end());
    for (const ParameterSpec& spec : specs) {
        for (const double value : {spec.minimum, std::min(spec.maximum, 30.0)}) {
            Settings settings = brief_settings(GetParam());
            settings.parameters[spec.name] = value;
            settings.limits.generations = 10;
            EXPECT_EQ(solve(instance, settings, without_bound()).stopped_by,
                      StopReason::generations)
                << spec.name << "=" << value;
        }
    }
}

TEST_P(PublishedAlgorithm, UsesEveryParameter) {
    const Instance instance = roomy_shop();
    const auto trace = [&](const Settings& settings) {
        const Result result = solve(instance, settings, without_bound());
        return std::tuple(result.schedule, result.ranks[0].evaluations, result.ranks[0].iterations);
    };
    for (const ParameterSpec& spec : find_algorithm(GetParam()).parameters) {
        Settings low = brief_settings(GetParam());
        if (spec.name == "fit_budget") {
            low.limits.generations = 4;
        } else if (spec.name == "stagnation") {
            low.parameters["generations"] = 100;
        } else if (spec.name == "refine_interval") {
            low.refiners = {"rrhc"};
        }
        Settings high = low;
        low.parameters[spec.name] = spec.minimum;
        high.parameters[spec.name] = spec.name == "cooling" ? 0.8 : std::min(spec.maximum, 6.0);
        EXPECT_TRUE(trace(low) != trace(high)) << spec.name;
    }
}

TEST_P(PublishedAlgorithm, StartsWithTheInitialSolutionAmongItsMembers) {
    const Instance instance = roomy_shop();
    const Individual initial = good_solution(instance);

    const AlgorithmInfo& info = find_algorithm(GetParam());
    const Parameters parameters(info.parameters, brief_settings(GetParam()).parameters);
    Monitor monitor;
    Team team;
    const auto refiner = find_refiner("none").make(instance, parameters, monitor);
    const auto algorithm = info.make({instance, parameters, *refiner, monitor, team, 1});
    algorithm->start(initial);
    for (int generation = 0; generation < 3; ++generation) {
        const auto members = algorithm->population();
        EXPECT_TRUE(generation > 0 ||
                    std::min_element(members.begin(), members.end(), is_better)->makespan <=
                        initial.makespan);
        // What may emigrate must be what it claims to be.
        for (const Individual& member : members) {
            Individual decoded = member;
            Decoder(instance).evaluate(decoded);
            EXPECT_EQ(decoded.makespan, member.makespan);
            EXPECT_EQ(decoded.workload, member.workload);
        }
        algorithm->step();
    }
}

TEST_P(PublishedAlgorithm, GivesAScheduleWhenStoppedAtOnce) {
    const Instance instance = roomy_shop();
    const Result result = solve(instance, {.algorithm = GetParam(), .limits = {.seconds = 1e-9}});
    EXPECT_EQ(result.stopped_by, StopReason::time_limit);
    EXPECT_LE(result.ranks[0].evaluations, 2);
}

TEST(GaRrhc, ReplacesACellByAWorseChildUnlessTheParentCompetes) {
    const Instance instance = roomy_shop();
    const AlgorithmInfo& info = find_algorithm("ga-rrhc");
    const auto worst_after_a_step = [&](double parent_competes) {
        // Every cell becomes a copy of the best, whose children are mutated beyond repair.
        const Parameters parameters(info.parameters, {{"population", 4},
                                                      {"elite", 0},
                                                      {"tournament", 1000},
                                                      {"mutation", 1},
                                                      {"parent_competes", parent_competes}});
        Monitor monitor;
        Team team;
        const auto refiner = find_refiner("none").make(instance, parameters, monitor);
        const auto algorithm = info.make({instance, parameters, *refiner, monitor, team, 1});
        algorithm->start(good_solution(instance));
        algorithm->step();
        const auto cells = algorithm->population();
        return std::max_element(cells.begin(), cells.end(), is_better)->makespan;
    };
    EXPECT_LE(worst_after_a_step(1), good_solution(instance).makespan);
    EXPECT_GT(worst_after_a_step(0), good_solution(instance).makespan);
}

TEST(Annealing, GainsFromCriticalMovesInAJobShop) {
    Random random(13);
    const Instance instance = random_instance(random, {.jobs = 15,
                                                       .operations_per_job = 15,
                                                       .machines = 15,
                                                       .options = 1,
                                                       .shortest = 1,
                                                       .longest = 99});
    const auto total_makespan = [&](double critical_path) {
        Time total = 0;
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            Settings settings{.algorithm = "sa",
                              .parameters = {{"samples", 500},
                                             {"cooling", 0.8},
                                             {"critical_path", critical_path}}};
            settings.seed = seed;
            total += solve(instance, settings, without_bound()).makespan;
        }
        return total;
    };
    EXPECT_LT(total_makespan(1), total_makespan(0));
}

TEST(PublishedRefiners, ShortenRandomSolutionsAndReportThemTruly) {
    const Instance instance = roomy_shop();
    for (const char* name : {"nopt1", "rrhc", "sa"}) {
        const RefinerInfo& info = find_refiner(name);
        Monitor monitor;
        const auto refiner = info.make(instance, Parameters(info.parameters, {}), monitor);
        Random random(3);
        Individual individual{any_solution(instance, random)};
        Decoder(instance).evaluate(individual);
        const Time first = individual.makespan;
        for (int generation = 1; generation <= 30; ++generation) {
            const Time before = individual.makespan;
            refiner->refine(individual, generation, random);
            Individual decoded = individual;
            Decoder(instance).evaluate(decoded);
            ASSERT_EQ(decoded.makespan, individual.makespan) << name;
            ASSERT_EQ(decoded.workload, individual.workload) << name;
            ASSERT_LE(individual.makespan, before) << name;
        }
        EXPECT_LT(individual.makespan, first * 8 / 10) << name;
        EXPECT_EQ(monitor.best().value().makespan, individual.makespan) << name;
    }
}

TEST(PublishedRefiners, Nopt1KeepsTheSequenceAndWorksHarderEachGeneration) {
    const Instance instance = roomy_shop();
    const RefinerInfo& info = find_refiner("nopt1");
    Monitor monitor;
    Random random(4);
    Individual individual{any_solution(instance, random)};
    Decoder(instance).evaluate(individual);
    const Solution before = individual.solution;
    info.make(instance, Parameters(info.parameters, {}), monitor)->refine(individual, 17, random);
    EXPECT_EQ(monitor.report().iterations, 17);
    EXPECT_EQ(individual.solution.sequence, before.sequence);
    EXPECT_NE(individual.solution.assignment, before.assignment);
}

} // namespace
} // namespace flexshop::test

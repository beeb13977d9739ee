#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/generator.hpp"

#include <gtest/gtest.h>

#include <ostream>

namespace flexshop {
namespace {

struct QualityCase {
    std::string name;
    std::string strategy;
    int jobs;
    int machines;
    int operations;
    /// The machines that an operation can choose from.
    double choices;
    RandomFeatures features;
    int generations;
    /// Of the tabu search; without it, rrhc refines.
    std::optional<double> patience;
    /// A little above the worst that the seeds 1 to 12 reach, so that another course of the search
    /// passes. An eighth of the generations, or no refiner, misses it.
    Time value;

    friend std::ostream& operator<<(std::ostream& stream, const QualityCase& each) {
        return stream << each.name;
    }
};

RandomFeatures without_downtime(Objective objective) {
    return {4, true, true, true, false, false, true, true, objective};
}

RandomFeatures with_downtime(Objective objective) {
    return {4, true, true, true, true, true, true, true, objective};
}

std::vector<QualityCase> quality_cases() {
    using enum Objective;
    return {
        {"Flexible", "population", 20, 10, 200, 3, {}, 80, 500, 628},
        {"JobShop", "population", 20, 15, 225, 1, {}, 80, 1000, 1096},
        {"LargeFlexible", "windowed-population", 40, 20, 700, 3, {}, 32, 200, 1145},
        {"HugeFlexible", "single-schedule", 50, 40, 2100, 3, {}, 24, 200, 2035},
        {"HugeJobShop", "single-schedule", 50, 40, 2100, 1, {}, 80, 200, 3890},
        {"HugeWithAnotherRefiner", "single-member", 50, 40, 2100, 3, {}, 120, std::nullopt, 2255},
        {"Constrained", "constrained-population", 25, 8, 150, 2, without_downtime(makespan), 64,
         400, 992},
        {"Downtime", "constrained-population", 25, 8, 150, 2, with_downtime(makespan), 64, 400,
         1210},
        {"LargeDowntime", "constrained-tabu", 40, 12, 520, 2, with_downtime(makespan), 48, 400,
         3030},
        {"SmallTardiness", "annealed-population", 12, 6, 90, 2, without_downtime(tardiness), 120,
         2000, 880},
        {"JobShopFlowTime", "annealed-population", 15, 10, 150, 1, with_downtime(flow_time), 160,
         2000, 43200},
        {"FlexibleFlowTime", "annealing", 20, 10, 200, 3, with_downtime(flow_time), 40, 2000,
         34800},
        {"LargeTardiness", "windowed-annealing", 50, 15, 700, 2, without_downtime(tardiness), 24,
         2000, 28000},
    };
}

class DefaultSearch : public testing::TestWithParam<QualityCase> {};

TEST_P(DefaultSearch, ReachesItsValue) {
    const QualityCase& given = GetParam();
    Instance shop = generate_instance(
        {given.jobs, given.machines, given.operations, given.choices / given.machines, 1, 99}, 1);
    if (given.features != RandomFeatures{}) {
        shop = add_random_constraints(shop, given.features, 1);
    }
    Settings settings{.limits = {.generations = given.generations}, .prove = Proving::off};
    if (given.patience) {
        settings.parameters = {{"tabu.patience", *given.patience}};
    } else {
        settings.refiners = {"rrhc"};
    }
    const Result result = solve(shop, settings, {.lower_bound = 0});
    EXPECT_EQ(result.ranks.at(0).strategy, given.strategy);
    EXPECT_LE(result.value(), given.value);
}

INSTANTIATE_TEST_SUITE_P(Quality, DefaultSearch, testing::ValuesIn(quality_cases()),
                         testing::PrintToStringParamName());

} // namespace
} // namespace flexshop

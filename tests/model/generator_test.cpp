#include "flexshop/model/generator.hpp"

#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/search/random.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace flexshop {
namespace {

TEST(Generator, MeetsEveryShapeExactly) {
    Random random(1);
    for (int trial = 0; trial < 300; ++trial) {
        InstanceShape shape{.jobs = random.between(1, 6), .machines = random.between(1, 8)};
        shape.operations = shape.jobs + random.below(20);
        shape.flexibility = random.between(1, 10) / 10.0;
        shape.shortest_duration = random.below(3);
        shape.longest_duration = shape.shortest_duration + random.below(3);
        const Instance instance = generate_instance(shape, trial);

        EXPECT_EQ(instance.job_count(), shape.jobs);
        ASSERT_EQ(instance.operation_count(), shape.operations);
        const auto options = std::lround(shape.flexibility * shape.machines * shape.operations);
        EXPECT_EQ(instance.option_count(), std::max<long>(options, shape.operations));
        std::set<int> machines;
        for (int operation = 0; operation < shape.operations; ++operation) {
            for (const Option& option : instance.options(operation)) {
                machines.insert(option.machine);
                EXPECT_GE(option.duration, shape.shortest_duration);
                EXPECT_LE(option.duration, shape.longest_duration);
            }
        }
        EXPECT_EQ(machines.size(), std::min(shape.machines, instance.option_count()));
    }
}

TEST(Generator, ASeedMeansTheSameInEveryRelease) {
    const auto print = [](std::uint64_t seed) {
        return fingerprint(make_problem("", generate_instance(preset_shape("vl01"), seed)));
    };
    EXPECT_EQ(print(1), "759d20d357d7b3c0");
    EXPECT_NE(print(2), print(1));
}

TEST(Generator, PresetsHaveThePublishedSizes) {
    const auto size = [](const std::string& name) {
        const Instance instance = generate_instance(preset_shape(name), 1);
        return std::vector{instance.job_count(), instance.machine_count(),
                           instance.operation_count()};
    };
    EXPECT_EQ(size("vl01"), (std::vector{50, 20, 704}));
    EXPECT_EQ(size("vl02"), (std::vector{60, 30, 1246}));
    EXPECT_EQ(size("vl03"), (std::vector{80, 50, 2773}));
    EXPECT_THROW(static_cast<void>(preset_shape("vl04")), InputError);
}

TEST(Generator, RefusesImpossibleShapesAtOnce) {
    for (const InstanceShape& shape : std::vector<InstanceShape>{{0, 2, 2, 0.5},
                                                                 {3, 2, 2, 0.5},
                                                                 {2, 0, 2, 0.5},
                                                                 {2, 2, 2, 0},
                                                                 {2, 2, 2, 1.5},
                                                                 {2, 2, 2, std::nan("")},
                                                                 {2, 2, 2, 1, 9, 8},
                                                                 {2, 2, 2, 1, 0, INT64_MAX},
                                                                 {2, 1'000'000, 5'000'000, 1}}) {
        EXPECT_THROW(static_cast<void>(generate_instance(shape, 1)), InputError);
    }
}

} // namespace
} // namespace flexshop

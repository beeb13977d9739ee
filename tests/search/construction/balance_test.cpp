#include "search/construction/balance.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace flexshop {
namespace {

Balance balanced(const Instance& instance, int rounds, std::uint64_t seed = 1) {
    Monitor monitor;
    Random random(seed);
    return balance_loads(instance, Budget(monitor, rounds, 1), random);
}

Time largest_load_of(const Instance& instance, const std::vector<int>& assignment) {
    std::vector<Time> loads(instance.machine_count(), 0);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Option& option = instance.options(operation)[assignment.at(operation)];
        loads[option.machine] += option.duration;
    }
    return *std::max_element(loads.begin(), loads.end());
}

RC_GTEST_PROP(Balance, ReportsTheLoadOfItsAssignment, (std::uint64_t seed)) {
    Random random(seed);
    const Instance instance =
        test::random_instance(random, {.jobs = 8, .longest = random.between(0, 50)});
    const Balance balance = balanced(instance, 20, seed);
    RC_ASSERT(balance.largest_load == largest_load_of(instance, balance.assignment));
    const double total = std::accumulate(balance.prices.begin(), balance.prices.end(), 0.0);
    RC_ASSERT(std::abs(total - instance.machine_count()) < 1e-6);
}

TEST(Balance, PutsTogetherMachinesThatWereCutIntoPieces) {
    constexpr int machines = 6;
    constexpr Time load = 2000;
    Random random(3);
    test::Operations pieces;
    for (int home = 0; home < machines; ++home) {
        for (Time left = load; left > 0;) {
            const Time duration = std::min<Time>(left, random.between(1, 99));
            const int other = (home + random.between(1, machines - 1)) % machines;
            pieces.push_back({{home, duration}, {other, duration}});
            left -= duration;
        }
    }
    EXPECT_EQ(balanced(test::make_instance({pieces}), 1000).largest_load, load);
}

TEST(Balance, LoadsAndPricesMachinesByTheirSpeed) {
    const test::Operations alike(400, {{0, 10}, {1, 30}});
    const Balance balance = balanced(test::make_instance({alike}), 300);
    EXPECT_EQ(balance.largest_load, 3000);
    EXPECT_NEAR(balance.prices[0] / balance.prices[1], 3, 0.3);
}

} // namespace
} // namespace flexshop

#include "search/construction/dispatch.hpp"
#include "search/tabu/plain_tabu.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

TEST(PlainTabu, WindowsImproveALargeInstanceUnlessTheDeadlineHasPassed) {
    Random random(7);
    const Instance instance = test::random_instance(
        random, {.jobs = 300, .operations_per_job = 12, .machines = 6, .longest = 99});
    Individual individual{dispatch(instance, {}, random)};
    Decoder(instance).evaluate(individual);
    const Time dispatched = individual.makespan;
    Monitor monitor;
    PlainTabu tabu(instance, monitor, 500, true);

    tabu.search_windows(individual, {}, random, 0);
    EXPECT_EQ(individual.makespan, dispatched);
    tabu.search_windows(individual, {}, random);
    EXPECT_LT(individual.makespan, dispatched);
    EXPECT_TRUE(is_valid(instance, individual.solution));
    EXPECT_EQ(monitor.best()->makespan, individual.makespan);
}

} // namespace
} // namespace flexshop

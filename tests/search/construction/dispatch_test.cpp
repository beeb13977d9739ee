#include "search/construction/dispatch_portfolio.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace flexshop {
namespace {

RC_GTEST_PROP(LookAhead, NoMachineIdlesWhileWorkWaitsForIt, (std::uint64_t seed)) {
    Random random(seed);
    const Instance instance = test::random_instance(random, {.jobs = 12});
    LookAheadRule rule;
    for (int change = 0; change < 5; ++change) {
        rule = rule.varied(random, true);
    }
    const Solution solution = dispatch_looking_ahead(
        instance, rule, test::any_solution(instance, random).assignment, random);
    RC_ASSERT(is_valid(instance, solution));

    const Schedule schedule = Decoder(instance).schedule(solution);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Time ready = instance.index_in_job(operation) > 0 ? schedule[operation - 1].end : 0;
        for (Time time = ready; time < schedule[operation].start; ++time) {
            RC_ASSERT(std::any_of(schedule.begin(), schedule.end(), [&](const Placement& other) {
                return other.machine == schedule[operation].machine && other.start <= time &&
                       time < other.end;
            }));
        }
    }
}

TEST(LookAhead, FeedsTheMachineThatWouldStandIdle) {
    // Jobs 0 and 1 are alike, but job 0 goes on to the machine that job 2 holds.
    const Instance instance =
        test::make_instance({{{{0, 5}}, {{1, 5}}}, {{{0, 5}}, {{2, 5}}}, {{{1, 20}}}});
    Random random(1);
    const Solution solution = dispatch_looking_ahead(instance, {}, std::vector<int>(5, 0), random);
    EXPECT_EQ(Decoder(instance).schedule(solution)[2].start, 0);
}

TEST(LookAhead, LeavesACrowdedMachineOnlyIfAllowed) {
    const Instance instance = test::make_instance({{{{0, 5}, {1, 6}}}, {{{0, 5}, {1, 6}}}});
    const auto makespan = [&](double detour) {
        Random random(1);
        return makespan_of(Decoder(instance).schedule(
            dispatch_looking_ahead(instance, {.detour = detour}, std::vector{0, 0}, random)));
    };
    EXPECT_EQ(makespan(-1), 10);
    EXPECT_EQ(makespan(0), 6);
    EXPECT_EQ(makespan(10), 10);
}

RC_GTEST_PROP(DispatchPortfolio, KeepsTheMachinesWhenToldAndReturnsItsBest, (std::uint64_t seed)) {
    Random random(seed);
    const Instance instance = test::random_instance(random, {.jobs = 12, .shortest = 1});
    const std::vector<int> assignment = test::any_solution(instance, random).assignment;
    Monitor monitor;
    const Individual best =
        DispatchPortfolio(instance, monitor).run(assignment, true, Budget(monitor, 12, 1), random);
    RC_ASSERT(best.solution.assignment == assignment);
    RC_ASSERT(best.makespan == monitor.best()->makespan);
    RC_ASSERT(monitor.report().evaluations == 13);
}

} // namespace
} // namespace flexshop

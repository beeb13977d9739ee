#include "flexshop/model/generator.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/model/replan.hpp"
#include "flexshop/model/shop_builder.hpp"
#include "flexshop/model/verify.hpp"
#include "io/support.hpp"
#include "model/greedy_schedule.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

/// Its operations are Frame's Cut, Paint and Fit, and Fork's Cut and Paint.
Problem frame_and_fork(Period downtime = {100, 150}) {
    ShopBuilder shop;
    shop.objective(Objective::tardiness);
    shop.machine("Saw");
    shop.machine("Spare");
    shop.machine("Booth")
        .unavailable(downtime.begin, downtime.end)
        .initial_family("white")
        .setup("white", "red", 10)
        .setup("red", "white", 45);
    auto frame = shop.job("Frame").release(30).due(200).weight(2);
    frame.operation("Cut", {{"Saw", 20}});
    const auto fork = shop.job("Fork").operation("Cut", {{"Saw", 12}});
    const auto paint = frame.operation("Paint", {{"Booth", 90}}).family("red").pausable().wait(60);
    frame.operation("Fit", {{"Saw", 15}}).after({paint, fork});
    shop.job("Fork").operation("Paint", {{"Booth", 5}}).family("white");
    return shop.build("bicycle");
}

Schedule frame_and_fork_plan() {
    return {{0, 30, 50}, {1, 50, 190}, {0, 250, 265}, {0, 0, 12}, {1, 235, 240}};
}

std::string fault_after_moving(int operation, Placement moved) {
    Schedule schedule = frame_and_fork_plan();
    schedule[operation] = moved;
    return find_violation(frame_and_fork(), schedule, makespan_of(schedule)).value_or("valid");
}

EarlierPlan as_earlier(const Schedule& schedule) {
    return {schedule.begin(), schedule.end()};
}

TEST(ShopBuilder, OrdersOperationsByJobAndLeavesOutIdleMachines) {
    const Problem problem = frame_and_fork();
    EXPECT_EQ(outline(problem), "Frame/Cut: Saw=20; Frame/Paint: Booth=90; Frame/Fit: Saw=15; "
                                "Fork/Cut: Saw=12; Fork/Paint: Booth=5;");
    EXPECT_EQ(problem.instance.predecessors(2), (std::vector{1, 3}));
    EXPECT_EQ(objective_value(problem.instance, frame_and_fork_plan()), 2 * 65);
    const auto late = late_jobs(problem.instance, frame_and_fork_plan());
    ASSERT_EQ(late.size(), 1);
    EXPECT_EQ(late[0].end, 265);
}

TEST(ShopBuilder, NamesAnUnknownMachineAndACycle) {
    ShopBuilder shop;
    auto cut = shop.job("A").operation("Cut", {{"Saw", 1}});
    EXPECT_TRUE(mentions(fault_of([&] { return shop.build(""); }), "unknown machine \"Saw\""));
    shop.machine("Saw");
    cut.after({cut});
    EXPECT_TRUE(
        mentions(fault_of([&] { return shop.build(""); }), "\"Cut\" would have to precede"));
}

TEST(ShopBuilder, LeavesFaultyValuesToBuild) {
    const auto fault_with = [](const auto& change) {
        ShopBuilder shop;
        shop.machine("Saw");
        shop.job("A").operation("Cut", {{"Saw", 1}});
        change(shop);
        return fault_of([&] { return shop.build(""); });
    };
    EXPECT_EQ(fault_with([](ShopBuilder& shop) {
                  shop.job("A").operation("Cut", {{"Saw", 2}});
              }),
              R"(job "A" has two operations "Cut")");
    EXPECT_TRUE(mentions(fault_with([](ShopBuilder& shop) { shop.job("A").release(-1); }),
                         "a release date is outside"));
    EXPECT_EQ(fault_with([](ShopBuilder& shop) { shop.machine("Saw").unavailable(5, 4); }),
              "an unavailable period ends before it starts");
    EXPECT_EQ(fault_with([](ShopBuilder& shop) { shop.job("A").release(-1).release(1); }),
              "no fault");
}

TEST(InstanceWith, BringsConstraintsIntoNormalForm) {
    const Instance plain = make_instance({{{{0, 3}}, {{1, 2}}}, {{{0, 2}}}});
    EXPECT_EQ(plain.with({.jobs = {{}}, .operations = {{std::vector<int>{}}, {std::vector{0, 0}}}}),
              plain);
    EXPECT_TRUE(plain.with({.jobs = {{.due = 4, .weight = 3}}}).is_plain());

    const Instance shop = plain.with(
        {.machines = {{{{8, 9}, {1, 4}, {4, 5}, {2, 3}, {7, 7}}, {{1, 0, 6}, {0, 1, 0}}}}});
    EXPECT_EQ(shop.machine_terms(0).unavailable, (std::vector<Period>{{1, 5}, {8, 9}}));
    EXPECT_EQ(shop.setup(0, 1, 0), 6);
    EXPECT_EQ(shop.setup(0, no_family, 0), 0);
    EXPECT_EQ(shop.features(), (std::vector<std::string_view>{"setups", "unavailable periods"}));
    EXPECT_EQ(shop.with({}), plain);
}

TEST(InstanceWith, LeavesTheEndOfAFrozenOperationToTheVerifier) {
    const Instance plain = make_instance({{{{0, 3}}, {{1, 2}}}});
    const Instance shop = plain.with({.freeze = {1, {Placement{0, 0, limits::max_horizon}}}});
    EXPECT_TRUE(
        mentions(find_frozen_violation(make_problem("", shop)).value_or("valid"), "but takes 3"));
}

TEST(InstanceWith, RefusesWhatIsNoShop) {
    const Instance plain = make_instance({{{{0, 3}}, {{1, 2}}}});
    for (const Constraints& wrong : std::vector<Constraints>{
             {.jobs = {{}, {}}},
             {.jobs = {{.release = -1}}},
             {.operations = {{std::vector{1}}}},
             {.operations = {{std::vector{2}}}},
             {.operations = {{.wait = limits::max_horizon}}},
             {.machines = {{{{5, 4}}}}},
             {.machines = {{{}, {{0, 1, 2}, {0, 1, 3}}}}},
             {.freeze = {2, {Placement{0, 2, 5}}}},
             {Objective::flow_time, {{.release = 1'000'000, .weight = limits::max_horizon}}}}) {
        EXPECT_THROW(static_cast<void>(plain.with(wrong)), InputError);
    }
}

TEST(Verify, NamesEachBrokenConstraint) {
    EXPECT_EQ(fault_after_moving(0, {0, 30, 50}), "valid");
    EXPECT_TRUE(mentions(fault_after_moving(0, {0, 29, 49}), "before its job's release at 30"));
    EXPECT_TRUE(mentions(fault_after_moving(1, {1, 50, 140}), "available for 50 of that time"));
    EXPECT_TRUE(mentions(fault_after_moving(2, {0, 249, 264}), "must wait 60"));
    EXPECT_TRUE(mentions(fault_after_moving(3, {0, 265, 277}), "before job Fork operation Cut"));
    EXPECT_TRUE(mentions(fault_after_moving(4, {1, 234, 239}), "needs a setup of 45"));
    EXPECT_TRUE(mentions(fault_after_moving(4, {1, 98, 153}), "may not pause"));
    EXPECT_EQ(fault_after_moving(4, {1, 35, 40}), "valid");
    EXPECT_TRUE(mentions(fault_after_moving(4, {1, 36, 41}), "needs a setup of 10"));

    const Result result{.schedule = frame_and_fork_plan(),
                        .makespan = 265,
                        .objective = Objective::tardiness,
                        .weighted_sum = 129};
    EXPECT_EQ(find_violation(frame_and_fork(), result),
              "the result claims a tardiness of 129, but the schedule has 130");
}

TEST(Replan, KeepsWhatHasBegunAndHoldsBackTheRest) {
    const Problem frozen =
        with_frozen_past(frame_and_fork(), as_earlier(frame_and_fork_plan()), 50);
    Schedule schedule = frame_and_fork_plan();
    EXPECT_EQ(find_violation(frozen, schedule, 265), std::nullopt);
    schedule[4] = {1, 20, 25};
    EXPECT_TRUE(mentions(find_violation(frozen, schedule, 265).value_or(""), "frozen before 50"));
    schedule[3] = {0, 1, 13};
    EXPECT_TRUE(mentions(find_violation(frozen, schedule, 265).value_or(""), "must stay"));
}

TEST(Replan, NamesAConflictWithThePast) {
    EarlierPlan earlier = as_earlier(frame_and_fork_plan());
    EXPECT_TRUE(mentions(fault_of([&] {
                             return replan(frame_and_fork({90, 150}), earlier, 60);
                         }),
                         "is now unavailable from 90 to 150"));
    EXPECT_EQ(replan(frame_and_fork({90, 150}), earlier, 50).initial[1], (Placement{1, 50, 200}));
    earlier[0].reset();
    EXPECT_TRUE(mentions(fault_of([&] { return replan(frame_and_fork(), earlier, 60); }),
                         "must follow job Frame operation Cut, which had not"));
    earlier[0] = {-1, 30, 50};
    EXPECT_TRUE(mentions(fault_of([&] { return replan(frame_and_fork(), earlier, 60); }),
                         "no longer among its options"));
}

TEST(Replan, StartsFromAFeasibleScheduleUnderEveryMixOfFeatures) {
    for (int mix = 0; mix < 128; ++mix) {
        const auto has = [&](int bit) { return (mix >> bit) % 2 == 1; };
        const Instance plain = generate_instance({6, 3, 24, 0.6, has(6) ? 0 : 1, 5}, mix);
        const RandomFeatures features{has(0) ? 3 : 0, has(1), true,   true,
                                      has(2),         has(3), has(4), has(5)};
        const Problem problem = make_problem("", add_random_constraints(plain, features, mix));
        const Schedule first = greedy_schedule(problem.instance);
        ASSERT_EQ(find_violation(problem, first, makespan_of(first)), std::nullopt) << mix;

        const Time before = makespan_of(first) / 3;
        EarlierPlan earlier = as_earlier(first);
        for (std::size_t operation = 0; operation < earlier.size(); operation += 3) {
            if (first[operation].start >= before) {
                earlier[operation].reset();
            }
        }
        const auto [frozen, initial] = replan(problem, earlier, before);
        ASSERT_EQ(find_violation(frozen, initial, makespan_of(initial)), std::nullopt) << mix;
    }
}

} // namespace
} // namespace flexshop::test

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/gap_decoder.hpp"
#include "flexshop/search/partial_decoder.hpp"

#include "search/published/annealing_walk.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

/// Small instances, some mostly of zero durations and some with times that need a long sort key.
Instance varied_instance(int round, Random& random) {
    const std::vector<int> longest{1, 9, 9, 2'000'000};
    return random_instance(random, {.jobs = 1 + round % 7,
                                    .operations_per_job = 6,
                                    .machines = 1 + round % 5,
                                    .shortest = round % 3 == 0 ? 1 : 0,
                                    .longest = longest[round % 4]});
}

/// Gap filling by its definition: the first start that collides with nothing placed so far.
Placement first_fit(const Schedule& placed, const Option& option, Time ready) {
    Placement fit{option.machine, ready, ready + option.duration};
    for (bool moved = true; moved;) {
        moved = false;
        for (const Placement& other : placed) {
            if (other.machine == fit.machine && other.start < fit.end && fit.start < other.end) {
                fit = {option.machine, other.end, other.end + option.duration};
                moved = true;
            }
        }
    }
    return fit;
}

void expect_equal_to_full_decoding(const Instance& instance, const PartialDecoder& partial) {
    Individual stored;
    partial.store(stored);
    ASSERT_TRUE(is_valid(instance, stored.solution));
    Decoder decoder(instance);
    const Schedule full = decoder.schedule(stored.solution);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        ASSERT_EQ(full[operation], (Placement{partial.machine(operation), partial.start(operation),
                                              partial.end(operation)}));
    }
    decoder.evaluate(stored);
    ASSERT_EQ(quality_of(stored), partial.quality());
}

TEST(GapDecoder, PlacesEachOperationInTheFirstGapThatFits) {
    Random random(1);
    for (int round = 0; round < 600; ++round) {
        const Instance instance = varied_instance(round, random);
        const Solution before = any_solution(instance, random);
        const bool reassigns = random.chance(0.5);
        Individual individual{before};
        GapDecoder decoder(instance);
        reassigns ? decoder.assign_earliest_finish(individual) : decoder.evaluate(individual);

        Schedule expected(instance.operation_count(), {.machine = -1});
        for (const int operation : operation_order(instance, before)) {
            const Time ready =
                instance.index_in_job(operation) > 0 ? expected[operation - 1].end : 0;
            const auto options = instance.options(operation);
            const Placement fit =
                first_fit(expected, options[individual.solution.assignment[operation]], ready);
            for (const Option& option : options) {
                ASSERT_TRUE(!reassigns || fit.end <= first_fit(expected, option, ready).end);
            }
            expected[operation] = fit;
        }
        ASSERT_TRUE(reassigns || individual.solution.assignment == before.assignment);
        ASSERT_EQ(Decoder(instance).schedule(individual.solution), expected) << round;
        ASSERT_EQ(individual.makespan, makespan_of(expected));
        EXPECT_EQ(decoder.measure(individual.solution, individual.makespan),
                  quality_of(individual));
        EXPECT_EQ(decoder.measure(individual.solution, individual.makespan - 1), Quality{});
    }
}

void move_anywhere_legal(const Instance& instance, PartialDecoder& partial, Random& random) {
    const int operation = random.below(instance.operation_count());
    const int before = partial.job_predecessor(operation);
    const int after = partial.job_successor(operation);
    partial.move(operation, random.below(instance.options(operation).size()),
                 random.between(before == partial.none() ? 0 : partial.turn(before) + 1,
                                (after == partial.none() ? after : partial.turn(after)) - 1));
}

TEST(PartialDecoder, EqualsFullDecodingThroughEditsAndUndos) {
    Random random(2);
    for (int round = 0; round < 150; ++round) {
        const Instance instance = varied_instance(round, random);
        PartialDecoder partial(instance);
        partial.load(any_solution(instance, random));
        for (int edit = 0; edit < 30; ++edit) {
            Individual before;
            partial.store(before);
            for (int moves = random.between(1, 3); moves > 0; --moves) {
                move_anywhere_legal(instance, partial, random);
            }
            partial.reschedule();
            ASSERT_NO_FATAL_FAILURE(expect_equal_to_full_decoding(instance, partial));
            if (random.chance(0.4)) {
                partial.undo();
                Individual after;
                partial.store(after);
                ASSERT_EQ(after.solution, before.solution);
            } else if (random.chance(0.5)) {
                partial.order_by_start();
                for (int turn = 1; turn < instance.operation_count(); ++turn) {
                    ASSERT_LE(partial.start(partial.at_turn(turn - 1)),
                              partial.start(partial.at_turn(turn)));
                }
            }
            ASSERT_NO_FATAL_FAILURE(expect_equal_to_full_decoding(instance, partial));
        }
    }
}

TEST(PartialDecoder, OrdersASequenceThatIsFarFromSorted) {
    const Instance instance = make_instance({Operations(200, {{0, 1}}), Operations(200, {{1, 1}})});
    Solution solution{std::vector(200, 0), std::vector(400, 0)};
    solution.sequence.resize(400, 1);
    PartialDecoder partial(instance);
    partial.load(solution);
    partial.order_by_start();
    for (int turn = 0; turn < 400; ++turn) {
        ASSERT_EQ(partial.at_turn(turn), turn / 2 + 200 * (turn % 2));
        ASSERT_EQ(partial.turn(partial.at_turn(turn)), turn);
    }
}

TEST(PartialDecoder, EstimatesBoundTheNewMakespanFromBothSides) {
    Random random(3);
    for (int round = 0; round < 150; ++round) {
        const Instance instance = varied_instance(round, random);
        PartialDecoder partial(instance);
        partial.load(any_solution(instance, random));
        for (int edit = 0; edit < 30; ++edit) {
            const int operation = random.below(instance.operation_count());
            const int option = random.below(instance.options(operation).size());
            if (option == partial.option(operation)) {
                continue;
            }
            const Option& target = instance.options(operation)[option];
            const int turn = partial.turn(operation);
            partial.update_tails();
            const Time estimate =
                partial.estimate(operation, target, partial.last_on_machine(target.machine, turn));
            const Time before = partial.makespan();
            partial.move(operation, option, turn);
            partial.reschedule();
            ASSERT_GE(partial.makespan(), estimate);
            ASSERT_LE(partial.makespan(), std::max(before, estimate));
            if (random.chance(0.3)) {
                partial.undo();
            }
        }
    }
}

TEST(PartialDecoder, ACriticalPathSpansTheMakespanWithoutSlack) {
    Random random(4);
    std::vector<int> path;
    for (int round = 0; round < 200; ++round) {
        const Instance instance = varied_instance(round, random);
        PartialDecoder partial(instance);
        partial.load(any_solution(instance, random));
        partial.critical_path(random, path);
        Time reached = partial.makespan();
        for (const int operation : path) {
            ASSERT_EQ(partial.end(operation), reached);
            reached = partial.start(operation);
        }
        ASSERT_EQ(reached, 0);
    }
}

/// Turn by turn, as the annealing paper's tables have it: operation and machine from 1, whether
/// the operation can move, and its end.
std::vector<std::vector<Time>> table_of(const AnnealingWalk& walk) {
    const PartialDecoder& schedule = walk.schedule();
    std::vector<std::vector<Time>> rows;
    for (int turn = 0; turn < schedule.none(); ++turn) {
        const int operation = schedule.at_turn(turn);
        rows.push_back({operation + 1, schedule.machine(operation) + 1,
                        walk.is_movable(operation) ? 1 : 0, schedule.end(operation)});
    }
    return rows;
}

TEST(AnnealingWalk, FollowsTheWorkedExampleOfItsPaper) {
    const Instance table_1 =
        make_instance({{{{0, 6}, {2, 5}}, {{0, 2}, {1, 4}}, {{0, 6}}},
                       {{{0, 4}, {1, 6}, {2, 5}}, {{0, 6}, {2, 6}}, {{1, 5}, {2, 3}}},
                       {{{0, 2}, {1, 3}}, {{0, 4}, {1, 2}, {2, 6}}, {{0, 5}, {1, 4}}}});
    const std::vector<std::vector<Time>> table_2{{4, 1, 0, 4},  {1, 3, 0, 5},  {7, 1, 1, 6},
                                                 {5, 3, 1, 11}, {8, 2, 0, 8},  {2, 1, 1, 8},
                                                 {9, 2, 0, 12}, {3, 1, 0, 14}, {6, 3, 0, 14}};
    const std::vector<std::vector<Time>> table_3{{4, 1, 0, 4},  {1, 3, 0, 5},  {7, 1, 1, 6},
                                                 {2, 2, 0, 9},  {5, 3, 1, 11}, {8, 2, 1, 11},
                                                 {3, 1, 0, 15}, {9, 2, 0, 15}, {6, 3, 0, 14}};
    AnnealingWalk walk(table_1, {});
    walk.load({{1, 0, 2, 1, 2, 0, 2, 0, 1}, {1, 0, 0, 0, 1, 1, 0, 1, 1}});
    EXPECT_EQ(table_of(walk), table_2);
    EXPECT_EQ(walk.schedule().makespan(), 14);
    walk.reassign(1, 1);
    EXPECT_EQ(table_of(walk), table_3);
    EXPECT_EQ(walk.schedule().makespan(), 15);
}

TEST(AnnealingWalk, EqualsFullDecodingAndRefusesWhatIsTooMuchWorse) {
    Random random(5);
    int worsenings = 0;
    for (int round = 0; round < 150; ++round) {
        const Instance instance = varied_instance(round, random);
        AnnealingWalk walk(instance, {.swap = 0.5});
        walk.load(any_solution(instance, random));
        for (int move = 0; move < 40; ++move) {
            const Time before = walk.schedule().makespan();
            const bool frozen = move % 2 == 0;
            const bool made = walk.try_move(frozen ? 0 : 1e9, 3, random);
            ASSERT_NO_FATAL_FAILURE(expect_equal_to_full_decoding(instance, walk.schedule()));
            const Time change = walk.schedule().makespan() - before;
            ASSERT_TRUE(made ? change <= (frozen ? 0 : 3) : change == 0);
            worsenings += change > 0 ? 1 : 0;
        }
    }
    EXPECT_GT(worsenings, 100);
}

} // namespace
} // namespace flexshop::test

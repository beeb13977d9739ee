#include "search/constrained/availability.hpp"
#include "search/constrained/constrained_moves.hpp"
#include "search/constrained/longest_path.hpp"
#include "search/constrained/proposals.hpp"
#include "search/constrained/weighted_sum.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

constexpr test::Shape constrained_shape{.jobs = 7, .operations_per_job = 5};

/// Takes every move that it is offered.
struct OpenSelector {
    [[nodiscard]] static Time cost(int /*machine*/, Time work) { return work; }
    [[nodiscard]] static bool could_win(Time /*estimate*/, Time /*cost*/) { return true; }
    [[nodiscard]] static Time highest_useful(const TabuMove& /*move*/) { return limits::max_value; }
    void consider(const TabuMove& move) { moves.push_back(move); }

    std::vector<TabuMove> moves;
};

/// Checks the graph's times against those of its solution decoded afresh, and returns the value.
Time recomputed_value(const ConstrainedGraph& graph) {
    const Instance& shop = graph.timing().instance();
    Solution solution;
    graph.store(solution);
    EXPECT_TRUE(is_valid(shop, solution));
    const Schedule schedule = graph.timing().schedule(solution);
    for (int node = 0; node < graph.size(); ++node) {
        EXPECT_EQ(graph[node].end, schedule[node].end);
    }
    return objective_value(shop, schedule);
}

template <class Scored> int walk_by_tabu_moves(const Instance& shop, Random& random) {
    const Timing timing(shop);
    const OptionTable options(shop);
    Scored graph(timing, options);
    graph.load(test::any_shop_solution(shop, random));
    int made = 0;
    for (std::vector<int> path; made < 12; ++made) {
        OpenSelector selector;
        graph.find_critical_path(random, path);
        offer_moves(graph, options, path, shop.machine_count(), selector);
        if (selector.moves.empty()) {
            break;
        }
        for (const TabuMove& move : selector.moves) {
            EXPECT_TRUE(graph.begin(move)) << "an offered move makes a cycle";
            graph.take_back();
        }
        const TabuMove move = random.pick(selector.moves);
        const Time work = graph.workload();
        apply_move(graph, move);
        EXPECT_EQ(graph.value(), recomputed_value(graph));
        if (shop.objective() == Objective::makespan) {
            EXPECT_EQ(move.cost, graph.workload() - work);
        } else {
            EXPECT_EQ(move.estimate, graph.value());
        }
    }
    return made;
}

template <class Availability> int walk_with(const Instance& shop, Random& random) {
    return shop.objective() == Objective::makespan
               ? walk_by_tabu_moves<LongestPath<Availability>>(shop, random)
               : walk_by_tabu_moves<WeightedSum<Availability>>(shop, random);
}

TEST(ConstrainedGraph, IncrementalValuesEqualRecomputedOnesInEveryMix) {
    Random random(2);
    int moves = 0;
    for (unsigned mix = 1; mix < test::feature_mixes && !HasFailure(); ++mix) {
        for (const Objective objective : test::all_objectives) {
            SCOPED_TRACE(mix);
            const Instance shop = test::random_shop(random, mix, objective, constrained_shape);
            if (!shop.is_plain()) {
                moves += has_downtime(shop) ? walk_with<WithDowntime>(shop, random)
                                            : walk_with<NoDowntime>(shop, random);
            }
        }
    }
    EXPECT_GT(moves, 3000);
}

std::optional<TabuMove> any_proposal(const ConstrainedGraph& graph, Random& random) {
    const int node = graph.order()[random.between(graph.first_rank(), graph.end_rank() - 1)];
    const bool has_choice = graph.timing().instance().options(node).size() > 1;
    return has_choice && random.chance(0.5) ? propose_transfer(graph, node, 5, random)
                                            : propose_shift(graph, node, random);
}

TEST(WeightedSum, GivingUpEarlyLosesNoMoveWithinItsAllowance) {
    Random random(3);
    int compared = 0;
    for (unsigned mix = 0; mix < test::feature_mixes; ++mix) {
        const Instance shop = test::random_shop(random, mix & ~unsigned{test::with_downtime},
                                                Objective::tardiness, constrained_shape);
        const Timing timing(shop);
        const OptionTable options(shop);
        WeightedSum<NoDowntime> graph(timing, options);
        Solution solution = test::any_shop_solution(shop, random);
        for (int step = 0; step < 15; ++step) {
            graph.load(solution);
            const Time before = graph.value();
            const auto move = any_proposal(graph, random);
            if (!move || !graph.try_move(*move, limits::max_value)) {
                ASSERT_EQ(recomputed_value(graph), before);
                continue;
            }
            const Time change = recomputed_value(graph) - before;
            graph.load(solution);
            ASSERT_FALSE(graph.try_move(*move, change - 1));
            ASSERT_EQ(recomputed_value(graph), before);
            ASSERT_TRUE(graph.try_move(*move, change));
            graph.store(solution);
            ++compared;
        }
    }
    EXPECT_GT(compared, 1000);
}

TEST(WeightedSum, MovesInWindowsLeaveTheWholeConsistent) {
    constexpr int window = 10;
    Random random(4);
    int moves = 0;
    for (unsigned mix = 0; mix < test::feature_mixes; mix += 3) {
        const Instance shop = test::random_shop(random, mix, Objective::flow_time, {.jobs = 25});
        const Timing timing(shop);
        const OptionTable options(shop);
        WeightedSum<WithDowntime> graph(timing, options);
        graph.load(test::any_shop_solution(shop, random));
        graph.sort_order();
        for (int first = graph.frozen_count(); first < graph.size(); first += window) {
            graph.narrow(first, std::min(graph.size(), first + 2 * window));
            for (int step = 0; step < 20; ++step) {
                const auto move = any_proposal(graph, random);
                moves += move && graph.try_move(*move, 20) ? 1 : 0;
            }
        }
        graph.widen();
        ASSERT_EQ(graph.value(), recomputed_value(graph)) << mix;
    }
    EXPECT_GT(moves, 300);
}

} // namespace
} // namespace flexshop

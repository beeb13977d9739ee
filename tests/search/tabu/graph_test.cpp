#include "flexshop/search/decoder.hpp"
#include "search/tabu/tabu_moves.hpp"
#include "search/tabu/windows.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

namespace flexshop {
namespace {

struct MoveCollector {
    std::vector<TabuMove> moves;

    static Time cost(int /*machine*/, Time duration) { return duration; }
    static bool could_win(Time /*estimate*/, Time /*cost*/) { return true; }
    void consider(const TabuMove& move) { moves.push_back(move); }
};

/// Whether the graph's order respects all arcs, which proves that it has no cycle.
bool order_is_topological(const Graph& graph) {
    for (int node = 0; node < graph.size(); ++node) {
        for (const int next : {graph[node].job_next, graph[node].machine_next}) {
            if (graph.is_operation(next) && graph[next].rank <= graph[node].rank) {
                return false;
            }
        }
        if (graph.order()[graph[node].rank] != node ||
            graph.sequence(graph[node].machine)[graph[node].place] != node) {
            return false;
        }
    }
    return true;
}

/// A random solution of a random instance, with a graph on one window of it.
struct WindowFixture {
    WindowFixture(std::uint64_t seed, bool whole)
        : random(seed), instance(test::random_instance(random, {.jobs = 6,
                                                                .operations_per_job = 5,
                                                                .machines = random.between(1, 4),
                                                                .longest = random.between(1, 9)})),
          solution(test::any_solution(instance, random)), options(instance),
          windows(instance, solution, random.between(0, 4)), graph(instance, options) {
        if (!whole) {
            windows.advance(random.between(1, 4));
        }
        windows.advance(whole ? instance.operation_count() : 12);
        graph.load(windows.operations(), solution.assignment, windows.before(), windows.after());
    }

    std::vector<TabuMove> moves() {
        std::vector<int> path;
        graph.find_critical_path(random, path);
        MoveCollector collector;
        offer_moves(graph, options, path, 3, collector);
        return collector.moves;
    }

    void store(const Graph& changed) {
        for (int rank = 0; rank < changed.size(); ++rank) {
            const Graph::Node& node = changed[changed.order()[rank]];
            windows.operations()[rank] = node.operation;
            solution.assignment[node.operation] = options[node.entry].option;
        }
    }

    Time decoded_makespan() {
        windows.finish();
        return makespan_of(Decoder(instance).schedule(solution));
    }

    Random random;
    Instance instance;
    Solution solution;
    OptionTable options;
    Windows windows;
    Graph graph;
};

RC_GTEST_PROP(Graph, NoMoveMakesACycleAndUpdatesEqualARecomputation,
              (std::uint64_t seed, bool whole)) {
    WindowFixture fixture(seed, whole);
    Graph fresh(fixture.instance, fixture.options);
    for (int step = 0; step < 20; ++step) {
        const std::vector<TabuMove> moves = fixture.moves();
        for (const TabuMove& move : moves) {
            Graph moved = fixture.graph;
            apply_move(moved, move);
            RC_ASSERT(order_is_topological(moved));
            RC_ASSERT(moved.workload() == fixture.graph.workload() + move.cost);
            fixture.store(moved);
            fresh.load(fixture.windows.operations(), fixture.solution.assignment,
                       fixture.windows.before(), fixture.windows.after());
            bool same = moved.makespan() == fresh.makespan();
            for (int node = 0; node < moved.size(); ++node) {
                const Graph::Node& twin = fresh[moved[node].rank];
                same = same && moved[node].end == twin.end && moved[node].tail == twin.tail;
            }
            RC_ASSERT(same);
        }
        if (!moves.empty()) {
            apply_move(fixture.graph, fixture.random.pick(moves));
        }
    }
}

RC_GTEST_PROP(Graph, AWindowNeverHidesALongerSchedule, (std::uint64_t seed, bool whole)) {
    WindowFixture fixture(seed, whole);
    const Time at_first = fixture.decoded_makespan();
    RC_ASSERT(fixture.graph.makespan() <= at_first);
    for (int step = 0; step < 20; ++step) {
        if (const auto moves = fixture.moves(); !moves.empty()) {
            apply_move(fixture.graph, fixture.random.pick(moves));
        }
        fixture.store(fixture.graph);
        const Time decoded = fixture.decoded_makespan();
        RC_ASSERT(decoded >= fixture.graph.makespan());
        RC_ASSERT(decoded <= std::max(fixture.graph.makespan(), whole ? 0 : at_first));
    }
}

TEST(Graph, OffersEveryKindOfMove) {
    std::set<TabuMove::Kind> kinds;
    for (int seed = 0; seed < 20; ++seed) {
        for (const TabuMove& move : WindowFixture(seed, true).moves()) {
            kinds.insert(move.kind);
        }
    }
    EXPECT_EQ(kinds.size(), 4);
}

TEST(Graph, EstimatesASwapExactlyInAFlowShop) {
    const Instance instance = test::make_instance({{{{0, 5}}, {{1, 1}}}, {{{0, 1}}, {{1, 5}}}});
    const OptionTable options(instance);
    const Frontier none(instance);
    Graph graph(instance, options);
    graph.load(std::vector{0, 2, 3, 1}, std::vector{0, 0, 0, 0}, none, none);
    EXPECT_EQ(graph.makespan(), 12);

    MoveCollector collector;
    offer_block_moves(graph, std::vector{0, 1}, collector);
    ASSERT_EQ(collector.moves.size(), 1);
    EXPECT_EQ(collector.moves[0].estimate, 7);
    apply_move(graph, collector.moves[0]);
    EXPECT_EQ(graph.makespan(), 7);
}

} // namespace
} // namespace flexshop

#include "flexshop/algorithms/migration.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/error.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

#include <set>

namespace flexshop {
namespace {

MigrationSettings completed(MigrationSettings migration) {
    return complete({.migration = std::move(migration)}).migration;
}

TEST(Cooperation, IsTheDefaultUntilAnythingAboutMigrationIsChosen) {
    EXPECT_EQ(completed({}).topology, "shared");
    EXPECT_EQ(completed({.deterministic = true}).topology, "shared");
    EXPECT_EQ(completed({.topology = "ring"}), (MigrationSettings{"ring", 20, 1, "similar"}));
    EXPECT_EQ(completed({.interval = 1}), (MigrationSettings{"ring", 1, 1, "similar"}));
    EXPECT_EQ(completed({.migrants = 2}), (MigrationSettings{"ring", 20, 2, "similar"}));
    EXPECT_EQ(completed({.replacement = "worst"}), (MigrationSettings{"ring", 20, 1, "worst"}));
    EXPECT_THROW(completed({.topology = "shared", .migrants = 2}), InputError);
}

TEST(Cooperation, EachRankHasFewPeersAndNewsReachesAllQuickly) {
    Random random(1);
    const auto& peers_of = find_topology("shared").destinations;
    for (const auto& [size, steps] :
         {std::pair(2, 1), {5, 1}, {7, 2}, {16, 2}, {64, 3}, {999, 5}}) {
        std::vector<int> senders(size);
        for (int rank = 0; rank < size; ++rank) {
            const std::vector<int> peers = peers_of(rank, size, random);
            EXPECT_LE(peers.size(), 4);
            for (const int peer : peers) {
                EXPECT_NE(peer, rank);
                EXPECT_LE(++senders.at(peer), 4);
            }
        }
        std::set<int> reached{size / 3};
        for (int step = 0; step < steps; ++step) {
            for (const int rank : std::vector(reached.begin(), reached.end())) {
                const std::vector<int> peers = peers_of(rank, size, random);
                reached.insert(peers.begin(), peers.end());
            }
        }
        EXPECT_EQ(reached.size(), size);
    }
}

TEST(Cooperation, BeatsIslandsThatStayApartWithBoundedTraffic) {
    constexpr int generations = 40;
    Random random(5);
    Time together = 0;
    Time apart = 0;
    for (int trial = 0; trial < 3; ++trial) {
        const Instance instance = test::random_instance(
            random,
            {.jobs = 12, .operations_per_job = 20, .machines = 10, .options = 2, .longest = 99});
        const auto run = [&](const char* topology) {
            return solve(instance,
                         {.refiners = {"none"},
                          .limits = {.generations = generations},
                          .migration = {.topology = topology, .deterministic = true},
                          .prove = Proving::off},
                         {.lower_bound = 0, .threads = 8});
        };
        const Result result = run("shared");
        together += result.makespan;
        apart += run("none").makespan;
        for (const RankReport& report : result.ranks) {
            EXPECT_GT(report.migrants_accepted, 0);
            EXPECT_LE(report.migrants_sent, 16 * generations);
        }
    }
    EXPECT_LT(together, apart);
}

} // namespace
} // namespace flexshop

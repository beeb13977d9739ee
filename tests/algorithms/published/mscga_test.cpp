#include "algorithms/published/mscga/swarm_owners.hpp"
#include "flexshop/algorithms/solve.hpp"

#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

std::int64_t largest_share(const SwarmOwners& owners, const std::vector<std::int64_t>& work) {
    std::map<int, std::int64_t> shares;
    std::int64_t largest = 0;
    for (int swarm = 0; swarm < std::ssize(work); ++swarm) {
        largest = std::max(largest, shares[owners.owner(swarm)] += work[swarm]);
    }
    return largest;
}

TEST(SwarmOwners, EvensOutTheWorkAndThenRests) {
    const std::vector<std::int64_t> work{100, 90, 80, 70, 10, 30, 20};
    SwarmOwners owners(7, 2);
    ASSERT_GT(largest_share(owners, work), 230);
    EXPECT_FALSE(owners.rebalance(work).empty());
    EXPECT_EQ(largest_share(owners, work), 200);
    EXPECT_TRUE(owners.rebalance(work).empty());
}

TEST(SwarmOwners, NeverAddsToTheBusiestRankNorMovesTheSequenceSwarm) {
    Random random(5);
    for (int trial = 0; trial < 300; ++trial) {
        std::vector<std::int64_t> work(random.between(2, 30));
        std::generate(work.begin(), work.end(), [&] { return random.below(50); });
        const SwarmOwners before(static_cast<int>(work.size()), random.between(1, 12));
        SwarmOwners after = before;
        const std::vector<int> moved = after.rebalance(work);
        ASSERT_LE(largest_share(after, work), largest_share(before, work));
        ASSERT_EQ(after.owner(0), 0);
        for (int swarm = 0; swarm < std::ssize(work); ++swarm) {
            ASSERT_EQ(std::count(moved.begin(), moved.end(), swarm) == 1,
                      after.owner(swarm) != before.owner(swarm));
        }
    }
}

TEST(Mscga, SharesUnevenSwarmsEvenlyAndStaysTheSameSearch) {
    // Every other job has no choice of machines, so its swarm has nothing to try.
    Random random(6);
    std::vector<std::vector<std::vector<Option>>> jobs(14);
    for (int job = 0; job < std::ssize(jobs); ++job) {
        for (int step = 0; step < 8; ++step) {
            auto& options = jobs[job].emplace_back();
            const int first = random.below(5);
            for (int option = 0; option < (job % 2 == 0 ? 1 : 4); ++option) {
                options.push_back({(first + option) % 5, random.between(100, 999)});
            }
        }
    }
    const Instance instance = make_instance(jobs);
    const Settings settings{.algorithm = "mscga",
                            .parameters = {{"sequence_population", 6},
                                           {"machine_population", 30},
                                           {"machine_mutation", 1},
                                           {"generations", 40}}};
    const Result alone = solve(instance, settings, {.lower_bound = -1});
    const Result spread = solve(instance, settings, {.lower_bound = -1, .threads = 2});
    EXPECT_EQ(spread.makespan, alone.makespan);
    const auto [less, more] = std::minmax(spread.ranks[0].evaluations, spread.ranks[1].evaluations);
    EXPECT_LT(more, less * 14 / 10);
}

} // namespace
} // namespace flexshop::test

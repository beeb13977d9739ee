#include "flexshop/search/decoder.hpp"
#include "search/sweeps/sweep_annealing.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace flexshop {
namespace {

/// No move may lengthen a path, and none counts but the longest.
constexpr Acceptance cold{.temperature = 0, .softness = 1e-6, .work_weight = 1e-9};

struct LoadedAnnealing {
    LoadedAnnealing(const Instance& shop, const Solution& solution)
        : instance(shop), annealing(shop, std::vector(shop.machine_count(), 1.0), monitor) {
        annealing.load(solution);
    }

    [[nodiscard]] Solution solution() const {
        Solution stored;
        annealing.store(stored);
        return stored;
    }
    [[nodiscard]] Time makespan() const {
        return makespan_of(Decoder(instance).schedule(solution()));
    }
    /// Whether the steps name each job's operations once each, in their order.
    [[nodiscard]] bool is_feasible() const {
        const Solution stored = solution();
        if (!is_valid(instance, stored)) {
            return false;
        }
        const LoadedAnnealing twin(instance, stored);
        for (int index = 0; index < instance.operation_count(); ++index) {
            if (annealing.code_at(index) != twin.annealing.code_at(index)) {
                return false;
            }
        }
        return true;
    }

    const Instance& instance;
    Monitor monitor;
    SweepAnnealing annealing;
};

Instance any_small_shop(Random& random) {
    return test::random_instance(random, {.jobs = random.between(1, 8),
                                          .operations_per_job = 8,
                                          .machines = random.between(1, 5),
                                          .options = random.between(1, 3),
                                          .longest = random.between(0, 20)});
}

TEST(SoftMax, AddsOnlyForANearRival) {
    const SoftMax longer(4);
    EXPECT_EQ(longer(10, 6), 10);
    EXPECT_EQ(longer(8, 10), 10.25);
    EXPECT_EQ(longer(10, 10), 11);
}

TEST(SweepAnnealing, LetsTheOperationWithMoreToFollowGoFirst) {
    const Instance instance = test::make_instance({{{{0, 5}}}, {{{0, 1}}, {{1, 5}}}});
    LoadedAnnealing loaded(instance, {{0, 1, 1}, {0, 0, 0}});
    ASSERT_EQ(loaded.makespan(), 11);
    Random random(1);
    loaded.annealing.anneal({0, 3}, cold, 1, 0, random);
    EXPECT_EQ(loaded.makespan(), 6);
}

TEST(SweepAnnealing, ExchangesMachinesWhereNoTransferGains) {
    const Instance instance = test::make_instance({{{{0, 5}, {1, 4}}}, {{{0, 4}, {1, 5}}}});
    LoadedAnnealing loaded(instance, {{0, 1}, {0, 1}});
    Random random(1);
    Acceptance keeping_machines = cold;
    keeping_machines.work_weight.reset();
    loaded.annealing.anneal({0, 2}, keeping_machines, 1, 0, random);
    EXPECT_EQ(loaded.makespan(), 5);
    loaded.annealing.anneal({0, 2}, cold, 1, 0, random);
    EXPECT_EQ(loaded.makespan(), 4);
}

RC_GTEST_PROP(SweepAnnealing, ColdSweepsOfAnySegmentNeverLengthenTheSchedule,
              (std::uint64_t seed)) {
    Random random(seed);
    const Instance instance = any_small_shop(random);
    LoadedAnnealing loaded(instance, test::any_solution(instance, random));
    for (int round = 0; round < 5; ++round) {
        const Time before = loaded.makespan();
        loaded.annealing.arrange(1);
        RC_ASSERT(loaded.makespan() == before);
        const int begin = random.below(instance.operation_count());
        loaded.annealing.anneal({begin, random.between(begin, instance.operation_count())}, cold, 1,
                                0, random);
        RC_ASSERT(loaded.makespan() <= before);
    }
}

RC_GTEST_PROP(SweepAnnealing, SegmentsAnnealedApartJoinToAFeasibleSchedule, (std::uint64_t seed)) {
    Random random(seed);
    const Instance instance = any_small_shop(random);
    const Solution start = test::any_solution(instance, random);
    const Acceptance hot{.temperature = 10, .softness = 5, .work_weight = 1};
    const int size = instance.operation_count();
    const int cut = random.between(0, size);
    LoadedAnnealing first(instance, start);
    LoadedAnnealing second(instance, start);
    first.annealing.anneal({0, cut}, hot, 2, 0, random);
    second.annealing.anneal({cut, size}, hot, 2, 0, random);
    for (int index = cut; index < size; ++index) {
        first.annealing.put(index, second.annealing.code_at(index));
    }
    RC_ASSERT(second.is_feasible());
    RC_ASSERT(first.is_feasible());
}

TEST(SweepAnnealing, FindsWhereIdleTimeGathers) {
    // Machine 1 waits for the one job that visits it, after machine 0 has run eight others.
    std::vector jobs(8, test::Operations{{{0, 3}}});
    jobs.push_back({{{0, 3}}, {{1, 3}}});
    const Instance instance = test::make_instance(jobs);
    const LoadedAnnealing loaded(instance, {{0, 1, 2, 3, 4, 5, 6, 7, 8, 8}, std::vector(10, 0)});
    EXPECT_EQ(loaded.annealing.find_idle_spot(2), 8);

    jobs.pop_back();
    const Instance busy = test::make_instance(jobs);
    const LoadedAnnealing never_idle(busy, {{0, 1, 2, 3, 4, 5, 6, 7}, std::vector(8, 0)});
    EXPECT_EQ(never_idle.annealing.find_idle_spot(2), std::nullopt);
}

TEST(SweepAnnealing, ImprovesEveryTileOfALargeShop) {
    Random random(5);
    const Instance instance = test::random_instance(
        random, {.jobs = 40, .operations_per_job = 1500, .machines = 40, .options = 1});
    LoadedAnnealing loaded(instance, test::any_solution(instance, random));
    loaded.annealing.arrange(1);
    const Solution before = loaded.solution();
    const Time makespan_before = loaded.makespan();
    loaded.annealing.anneal({0, instance.operation_count()}, cold, 1, 0, random);
    EXPECT_TRUE(loaded.is_feasible());
    EXPECT_LT(loaded.makespan(), makespan_before * 9 / 10);
    const Solution after = loaded.solution();
    for (int begin = 0; begin + 4000 <= instance.operation_count(); begin += 4000) {
        EXPECT_FALSE(std::equal(&before.sequence[begin], &before.sequence[begin + 3999],
                                &after.sequence[begin]));
    }
}

} // namespace
} // namespace flexshop

#include "flexshop/search/random.hpp"
#include "parallel/dispatcher.hpp"

#include <gtest/gtest.h>

#include <set>

namespace flexshop {
namespace {

TEST(Dispatcher, EveryTaskCountsOnceAlthoughLostSquadsGoOnAnswering) {
    constexpr int tasks = 60;
    constexpr int squads = 4;
    for (int seed = 0; seed < 100; ++seed) {
        Random random(seed);
        int taken = 0;
        std::multiset<std::string> collected;
        const WorkSource source{[&] { return tasks - taken; },
                                [&] { return std::to_string(taken++); },
                                [&](const std::string& outcome) { collected.insert(outcome); }};
        std::vector<std::deque<std::string>> held(squads);
        Dispatcher dispatcher(source, squads, [&](int squad, const std::string& task) {
            held[squad].push_back(task);
        });
        const int survivor = random.below(squads);
        for (dispatcher.occupy_idle_squads(); !dispatcher.all_answered();) {
            const int squad = random.below(squads);
            if (squad != survivor && random.chance(0.05)) {
                dispatcher.write_off(squad);
                dispatcher.occupy_idle_squads();
            } else if (!held[squad].empty()) {
                const std::string task = held[squad].front();
                held[squad].pop_front();
                dispatcher.answer(squad, task);
            }
        }
        ASSERT_EQ(collected.size(), tasks) << seed;
        ASSERT_EQ(std::set(collected.begin(), collected.end()).size(), tasks) << seed;
    }
}

} // namespace
} // namespace flexshop

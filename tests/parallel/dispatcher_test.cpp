#include "flexshop/search/random.hpp"
#include "parallel/dispatcher.hpp"

#include <gtest/gtest.h>

#include <set>

namespace flexshop {
namespace {

TEST(Dispatcher, EveryTaskCountsOnceAlthoughLostTeamsGoOnAnswering) {
    constexpr int tasks = 60;
    constexpr int teams = 4;
    for (int seed = 0; seed < 100; ++seed) {
        Random random(seed);
        int taken = 0;
        std::multiset<std::string> collected;
        const WorkSource source{[&] { return tasks - taken; },
                                [&] { return std::to_string(taken++); },
                                [&](const std::string& outcome) { collected.insert(outcome); }};
        std::vector<std::deque<std::string>> held(teams);
        Dispatcher dispatcher(
            source, teams, [&](int team, const std::string& task) { held[team].push_back(task); });
        const int survivor = random.below(teams);
        for (dispatcher.occupy_idle_teams(); !dispatcher.all_answered();) {
            const int team = random.below(teams);
            if (team != survivor && random.chance(0.05)) {
                dispatcher.drop_team(team);
                dispatcher.occupy_idle_teams();
            } else if (!held[team].empty()) {
                const std::string task = held[team].front();
                held[team].pop_front();
                dispatcher.answer(team, task);
            }
        }
        ASSERT_EQ(collected.size(), tasks) << seed;
        ASSERT_EQ(std::set(collected.begin(), collected.end()).size(), tasks) << seed;
    }
}

} // namespace
} // namespace flexshop

#include "parallel/vigil.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

class Watching : public testing::Test {
protected:
    void listen_for(int seconds, const std::vector<int>& heard) {
        for (; seconds > 0; --seconds) {
            vigil.attend(now += std::chrono::seconds(1));
            for (const int rank : heard) {
                vigil.hear(rank);
            }
        }
    }

    Clock::time_point now;
    Vigil vigil{4, 20, now};
};

TEST_F(Watching, ARankIsLostForGoodOnlyAfterThePatience) {
    listen_for(20, {1, 3});
    EXPECT_FALSE(vigil.give_up_on_silent_ranks());
    listen_for(1, {1, 3});
    EXPECT_TRUE(vigil.give_up_on_silent_ranks());
    listen_for(1, {1, 2, 3});
    EXPECT_FALSE(vigil.give_up_on_silent_ranks());
    EXPECT_EQ(vigil.lost_ranks(), std::vector{2});
}

TEST_F(Watching, ARankThatReturnsBeforeItIsNeededIsNotLost) {
    listen_for(100, {1, 3});
    listen_for(1, {1, 2, 3});
    EXPECT_FALSE(vigil.give_up_on_silent_ranks());
}

TEST_F(Watching, TheObserversOwnAbsenceCountsAgainstNobody) {
    vigil.attend(now += std::chrono::hours(1));
    EXPECT_FALSE(vigil.give_up_on_silent_ranks());
}

TEST_F(Watching, OtherRanksPulseOneAtATimeAndLearnWhatRankZeroFound) {
    Vigil other(1, 1000, now);
    EXPECT_TRUE(other.take_due_pulse());
    listen_for(21, {2});
    other.attend(now);
    EXPECT_FALSE(other.take_due_pulse());
    vigil.give_up_on_silent_ranks();
    other.learn(vigil.findings());
    EXPECT_EQ(describe_silence(other.lost_ranks()), "ranks 1 and 3 stopped answering");
    for (int second = 0; second < 21; ++second) {
        other.attend(now += std::chrono::seconds(1));
    }
    EXPECT_TRUE(other.take_due_pulse());
    EXPECT_TRUE(other.is_silent(0));
}

} // namespace
} // namespace flexshop

#include "parallel/failure_detector.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

class Watching : public testing::Test {
protected:
    void listen_for(int seconds, const std::vector<int>& heard) {
        for (; seconds > 0; --seconds) {
            detector.listen_until(now += std::chrono::seconds(1));
            for (const int rank : heard) {
                detector.hear(rank);
            }
        }
    }

    Clock::time_point now;
    FailureDetector detector{4, 20, now};
};

TEST_F(Watching, ARankIsLostForGoodOnlyAfterTheTimeout) {
    listen_for(20, {1, 3});
    EXPECT_FALSE(detector.give_up_on_silent_ranks());
    listen_for(1, {1, 3});
    EXPECT_TRUE(detector.give_up_on_silent_ranks());
    listen_for(1, {1, 2, 3});
    EXPECT_FALSE(detector.give_up_on_silent_ranks());
    EXPECT_EQ(detector.lost_ranks(), std::vector{2});
}

TEST_F(Watching, ARankThatReturnsBeforeItIsNeededIsNotLost) {
    listen_for(100, {1, 3});
    listen_for(1, {1, 2, 3});
    EXPECT_FALSE(detector.give_up_on_silent_ranks());
}

TEST_F(Watching, TheObserversOwnAbsenceCountsAgainstNobody) {
    detector.listen_until(now += std::chrono::hours(1));
    EXPECT_FALSE(detector.give_up_on_silent_ranks());
}

TEST_F(Watching, OtherRanksPingOneAtATimeAndLearnWhatRankZeroFound) {
    FailureDetector other(1, 1000, now);
    EXPECT_TRUE(other.take_due_ping());
    listen_for(21, {2});
    other.listen_until(now);
    EXPECT_FALSE(other.take_due_ping());
    detector.give_up_on_silent_ranks();
    other.learn(detector.findings());
    EXPECT_EQ(describe_silence(other.lost_ranks()), "ranks 1 and 3 stopped answering");
    for (int second = 0; second < 21; ++second) {
        other.listen_until(now += std::chrono::seconds(1));
    }
    EXPECT_TRUE(other.take_due_ping());
    EXPECT_TRUE(other.is_silent(0));
}

} // namespace
} // namespace flexshop

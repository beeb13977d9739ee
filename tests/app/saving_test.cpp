#include "app/saving.hpp"

#include <gtest/gtest.h>

namespace flexshop::app {
namespace {

TEST(CheckpointPolicy, ACheapImprovementIsSavedOnceASecond) {
    CheckpointPolicy policy;
    EXPECT_TRUE(policy.is_due(0, 1000));
    policy.start(0, 1000);
    policy.finish(0.001);
    EXPECT_FALSE(policy.is_due(0.9, 999));
    EXPECT_TRUE(policy.is_due(1, 999));
    EXPECT_FALSE(policy.is_due(100, 1000));
    policy.fail();
    EXPECT_TRUE(policy.is_due(1, 1000));
}

TEST(CheckpointPolicy, ACostlyOneWaitsUnlessItIsALeap) {
    CheckpointPolicy policy;
    policy.start(2, 1000);
    policy.finish(0.3);
    EXPECT_FALSE(policy.is_due(13, 960));
    EXPECT_TRUE(policy.is_due(15, 960));
    EXPECT_TRUE(policy.is_due(3, 940));
}

} // namespace
} // namespace flexshop::app

#include "cli/checkpoint_pace.hpp"

#include <gtest/gtest.h>

namespace flexshop::cli {
namespace {

TEST(CheckpointPace, ACheapImprovementIsSavedOnceASecond) {
    CheckpointPace pace;
    EXPECT_TRUE(pace.is_due(0, 1000));
    pace.start(0, 1000);
    pace.finish(0.001);
    EXPECT_FALSE(pace.is_due(0.9, 999));
    EXPECT_TRUE(pace.is_due(1, 999));
    EXPECT_FALSE(pace.is_due(100, 1000));
    pace.fail();
    EXPECT_TRUE(pace.is_due(1, 1000));
}

TEST(CheckpointPace, ACostlyOneWaitsUnlessItIsALeap) {
    CheckpointPace pace;
    pace.start(2, 1000);
    pace.finish(0.3);
    EXPECT_FALSE(pace.is_due(13, 960));
    EXPECT_TRUE(pace.is_due(15, 960));
    EXPECT_TRUE(pace.is_due(3, 940));
}

} // namespace
} // namespace flexshop::cli

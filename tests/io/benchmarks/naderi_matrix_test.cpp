#include "io/support.hpp"

namespace flexshop::test {
namespace {

TEST(NaderiMatrix, ZeroMeansCannot) {
    for (const char* text :
         {"2\n3\n2 1\n3 4 0\n0 0 2.5\n0 7 0\n", "2 3\r\n2\t1\r\n\r\n3 4 0 \r\n0 0 2,5\r\n0 7 0",
          "2\n3\n2\n1\n3 4 0\n0 0 2.5\n0 7 0\n"}) {
        for (const char* format : {"", "naderi"}) {
            EXPECT_EQ(outcome(text, "f", format), "1/1: 1=3 2=4; 1/2: 3=2.5; 2/1: 2=7;") << text;
        }
    }
}

TEST(NaderiMatrix, AFaultIsNamedWithItsLine) {
    for (const auto& [rows, message] : std::vector<std::pair<std::string, const char*>>{
             {"3 4 0\n0 0 2\n", "f:5: the file ends before operation 1 of job 2"},
             {"3 4 0\n0 0 2\n0 7", "f:6: the file ends where a duration should follow"},
             {"3 4 0\n0 0 0\n0 7 0\n", "f:5: no machine can do this operation"},
             {"3 4 0\n0 0 2 1\n7 0 0\n1 1 1\n", "f:5: expected a row of 3 durations"},
             {"3 4 0\n0 0 2\n0 7 0\n1 1 1\n", "f:7: this line is left over"},
         }) {
        EXPECT_TRUE(mentions(outcome("2\n3\n2 1\n" + rows), message));
    }
}

TEST(NaderiMatrix, WhatIsAlsoAJobShopNeedsTheFormat) {
    const std::string text = "2\n2\n2 1\n3 4\n1 2\n2 1\n";
    EXPECT_TRUE(mentions(outcome(text), "choose with --format"));
    EXPECT_EQ(outcome(text, "f", "naderi"), "1/1: 1=3 2=4; 1/2: 1=1 2=2; 2/1: 1=2 2=1;");
}

} // namespace
} // namespace flexshop::test

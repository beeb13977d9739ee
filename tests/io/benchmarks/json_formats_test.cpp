#include "io/support.hpp"

#include <fmt/format.h>

namespace flexshop::test {
namespace {

/// Each row is job, operation, machine and duration, and has a line of its own.
std::string json_rows(const std::vector<std::array<int, 4>>& rows) {
    std::string text;
    for (const auto& row : rows) {
        text += fmt::format(R"({}{{"job": {}, "operation": {}, "machine": {}, "duration": {}}})",
                            text.empty() ? "[\n" : ",\n", row[0], row[1], row[2], row[3]);
    }
    return text + "]";
}

std::string jsplib_text(const std::vector<std::array<int, 4>>& rows, const std::string& more = "") {
    return R"({"instance": "x", "variant": "y", "jobs": 2, "machines": 3, )" + more +
           R"("data": )" + json_rows(rows) + "}";
}

TEST(Jsplib, RowsMayComeInAnyOrderAndCountWithinJobsOrThroughAll) {
    for (const std::string& text : {jsplib_text({{1, 0, 1, 5}, {0, 1, 0, 4}, {0, 0, 2, 3}}),
                                    jsplib_text({{1, 1, 2, 3}, {1, 2, 0, 4}, {2, 3, 1, 5}})}) {
        EXPECT_EQ(outcome(text), "1/1: 2=3; 1/2: 0=4; 2/1: 1=5;");
        EXPECT_EQ(warning_lines(text), "");
    }
}

TEST(Jsplib, MissingRowsAndOtherProblemsAreRefused) {
    for (const auto& [text, message] : std::vector<std::pair<std::string, const char*>>{
             {jsplib_text({{0, 0, 0, 1}, {0, 2, 0, 1}, {1, 0, 0, 1}}),
              "f:3: a row seems to be missing"},
             {jsplib_text({{0, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1}}),
              "f:4: a row seems to be missing"},
             {jsplib_text({{0, 0, 0, 1}}), "promises 2 jobs, but has rows for 1"},
             {jsplib_text({{0, 0, 0, 1}, {0, 1, 1, 1}, {1, 0, 2, 1}, {1, 1, 3, 1}}),
              "declares 3 machines"},
             {jsplib_text({{0, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 2}}), "same machine twice"},
             {jsplib_text({{0, 0, 0, 1}, {1, 0, 0, 1}}, R"("setups": [3], )"), "setup times"},
             {jsplib_text({{0, 0, 0, 1}, {1, 0, 0, 1}}, R"("precedences": [[0, 1]], )"),
              "the order of a job"},
         }) {
        EXPECT_TRUE(mentions(outcome(text), message));
    }
}

TEST(JsonRecords, AreATable) {
    EXPECT_EQ(outcome(json_rows({{7, 20, 1, 4}, {7, 10, 1, 3}, {7, 10, 2, 5}})),
              "7/10: 1=3 2=5; 7/20: 1=4;");
    EXPECT_EQ(outcome(R"([{"Job": "A", "operation": "cut", "machine": "Saw", "duration": 2.5}])"),
              "A/cut: Saw=2.5;");
    EXPECT_EQ(outcome("[]"), "f:1: the list holds no rows");
    EXPECT_EQ(outcome("[[1, 2]]"), "f:1: expected an object in { }");
}

TEST(JsonMatrices, PairDurationsWithMachines) {
    const std::string durations = R"({"duration_matrix": [[3, 2], [4]], "machines_matrix": )";
    EXPECT_EQ(outcome(durations + "[[0, [2, 1]], [1]]}"), "1/1: 0=3; 1/2: 1=2 2=2; 2/1: 1=4;");
    EXPECT_TRUE(mentions(outcome(durations + "[[0], [1]]}"), "expected 2 values"));
    EXPECT_TRUE(mentions(outcome(durations + "[[0, []], [1]]}"), "at least one machine"));
}

} // namespace
} // namespace flexshop::test

#include "flexshop/experiment/journal.hpp"

#include "flexshop/search/random.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

RunRecord sample_record(int run) {
    return {2, 1, run, 123456, StopReason::time_limit, 1.5, 7, 800, 90, {{0.001, 55}, {0.75, 40}}};
}

TEST(Journal, KeepsEveryField) {
    const std::string line = format_journal_line(sample_record(3));
    EXPECT_EQ(line.substr(8), " 2 1 3 123456 time_limit 1.5 7 800 90 0.001:55 0.75:40\n");
    const JournalContents contents = parse_journal(line);
    ASSERT_EQ(contents.records.size(), 1U);
    EXPECT_EQ(format_journal_line(contents.records[0]), line);
}

TEST(Journal, KeepsABoundThatRose) {
    RunRecord record = sample_record(3);
    record.bounds = {{0, 30}, {1.25, 40}};
    const std::string line = format_journal_line(record);
    EXPECT_TRUE(line.ends_with(" 0.75:40 >0:30 >1.25:40\n")) << line;
    EXPECT_EQ(format_journal_line(parse_journal(line).records.at(0)), line);
    for (const std::string bounds : {">0:10", ">0:5 >1:5", ">0:5 1:8", ">0", ">"}) {
        EXPECT_TRUE(parse_journal(seal_journal_line("0 0 1 5 target 1 0 0 0 0:9 " + bounds))
                        .records.empty())
            << bounds;
    }
}

TEST(Journal, CutAnywhereKeepsExactlyTheCompleteLines) {
    const std::string line = format_journal_line(sample_record(1));
    const std::string text = line + format_journal_line(sample_record(2));
    for (std::size_t length = 0; length <= text.size(); ++length) {
        const JournalContents contents = parse_journal(text.substr(0, length));
        EXPECT_EQ(contents.records.size(), length / line.size());
        EXPECT_EQ(contents.complete_bytes, length / line.size() * line.size());
        EXPECT_TRUE(contents.damaged_lines.empty());
    }
}

TEST(Journal, AnyChangedByteCostsOnlyItsLine) {
    const std::string line = format_journal_line(sample_record(1));
    for (std::size_t position = 0; position + 1 < line.size(); ++position) {
        std::string text = line + format_journal_line(sample_record(2));
        text[position] ^= 1;
        const JournalContents contents = parse_journal(text);
        ASSERT_EQ(contents.records.size(), 1U);
        EXPECT_EQ(contents.records[0].run, 2);
        EXPECT_EQ(contents.damaged_lines, std::vector<std::size_t>{1});
    }
}

TEST(Journal, AValidChecksumDoesNotExcuseNonsense) {
    EXPECT_EQ(parse_journal(seal_journal_line("0 0 1 5 target 1 0 0 0 0:9")).records.size(), 1U);
    for (const char* fields :
         {"", "0 0 1 5 target 1 0 0 0", "0 0 0 5 target 1 0 0 0 0:9", "-1 0 1 5 target 1 0 0 0 0:9",
          "0 0 1 5 signal 1 0 0 0 0:9", "0 0 1 5 target nan 0 0 0 0:9",
          "0 0 1 5 target 1 0 0 0 0:9 1:9", "0 0 1 5 target 1 0 0 0 0:999999999999999999"}) {
        EXPECT_TRUE(parse_journal(seal_journal_line(fields)).records.empty()) << fields;
    }
}

TEST(Journal, ThinningKeepsBothEndsAndAFewBetween) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<Improvement> steps{{random.real() / 100, 10'000}};
        for (int count = random.below(400); count > 0; --count) {
            const double pause = trial % 10 == 0 ? 0 : steps.back().seconds * random.real() / 10;
            steps.push_back({steps.back().seconds + pause, steps.back().makespan - 1});
        }
        const auto kept = thin_improvements(steps);
        EXPECT_LE(kept.size(), 16U);
        EXPECT_GE(kept.size(), std::min<std::size_t>(steps.size(), trial % 10 == 0 ? 2 : 10));
        EXPECT_EQ(kept.front().makespan, steps.front().makespan);
        EXPECT_EQ(kept.back().makespan, steps.back().makespan);
    }
}

} // namespace
} // namespace flexshop

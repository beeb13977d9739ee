#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/proof_file.hpp"
#include "flexshop/io/result_check.hpp"
#include "io/support.hpp"
#include "support/results.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

namespace flexshop::test {
namespace {

/// The serial schedule ends at 9.5, and the static bound is 5.5.
class SearchedBound : public testing::Test {
protected:
    SearchedBound() {
        result.lower_bound = 95;
        result.bound_by = BoundSource::search;
        result.bounds = {{0, 55}, {0.75, 95}};
        result.certified_bound = 90;
    }

    [[nodiscard]] ClaimedResult saved_as(const std::string& name) const {
        write_result(folder / name, problem, result);
        return read_claimed_result(folder / name, problem);
    }

    ScratchFolder folder;
    Problem problem = parse_problem("2 2\n1 1 1 5.5\n1 1 2 4\n", "shop.fjs");
    Result result = serial_result(problem);
};

TEST_F(SearchedBound, JsonKeepsItsCourseAndTheProversWork) {
    result.settings.prove = Proving::only;
    result.ranks[1] = {
        .prover_seconds = 0.5, .conflicts = 1, .clauses_sent = 2, .clauses_received = 3};
    for (const Result& read :
         {saved_as("a.json").result, read_saved_result(folder / "a.json").result}) {
        EXPECT_EQ(read.settings.prove, Proving::only);
        EXPECT_EQ(read.bound_by, BoundSource::search);
        EXPECT_EQ(read.certified_bound, 90);
        ASSERT_EQ(read.bounds.size(), 2U);
        EXPECT_EQ(std::pair(read.bounds[1].seconds, read.bounds[1].bound),
                  std::pair(0.75, Time{95}));
        const RankReport& rank = read.ranks.at(1);
        EXPECT_EQ(rank.prover_seconds, 0.5);
        EXPECT_THAT((std::vector{rank.conflicts, rank.clauses_sent, rank.clauses_received}),
                    testing::ElementsAre(1, 2, 3));
    }
}

TEST_F(SearchedBound, StandsUncheckedInJsonAndInAWorkbook) {
    for (const char* name : {"a.json", "a.xlsx"}) {
        const Verdict verdict = check_result(problem, saved_as(name));
        EXPECT_EQ(verdict.fault, std::nullopt);
        EXPECT_TRUE(verdict.has_unchecked_bound);
        EXPECT_EQ(verdict.lower_bound, 55);
    }
}

TEST_F(SearchedBound, IsCheckedIfTheStaticBoundCoversIt) {
    result.lower_bound = 55;
    EXPECT_FALSE(check_result(problem, saved_as("a.json")).has_unchecked_bound);
}

TEST_F(SearchedBound, IsRefutedByItsOwnSchedule) {
    result.lower_bound = 96;
    EXPECT_TRUE(mentions(check_result(problem, saved_as("a.json")).fault.value(), "above its own"));
}

TEST_F(SearchedBound, SaysNothingOfAnotherShop) {
    const Problem faster = parse_problem("2 2\n1 2 1 5.5 2 1\n1 1 2 4\n", "faster.fjs");
    const Verdict verdict = check_result(faster, saved_as("a.json"));
    EXPECT_FALSE(verdict.has_unchecked_bound);
    EXPECT_TRUE(mentions(verdict.fault.value(), "best proven lower bound is 5"));
}

TEST_F(SearchedBound, TheSameClaimOfAStaticBoundIsFalse) {
    result.bound_by = BoundSource::static_bound;
    EXPECT_TRUE(mentions(check_result(problem, saved_as("a.json")).fault.value(),
                         "best proven lower bound is 5.5"));
}

using ProofFile = SearchedBound;

TEST_F(ProofFile, FramesTheStepsAndSumsAllThatCameBefore) {
    std::string expected = "flexshop-proof 1 " + fingerprint(problem) + "\n";
    const auto writer = proof_file(folder / "a.proof", problem)();
    for (char letter = 'a'; letter < 'h'; ++letter) {
        const std::string step = std::string(400'000, letter) + "\n";
        writer->append(step);
        expected += step;
    }
    writer->conclude(95);
    expected += "end 95 ";
    std::uint64_t checksum = 14'695'981'039'346'656'037U;
    for (const unsigned char byte : expected) {
        checksum = (checksum ^ byte) * 1'099'511'628'211U;
    }
    EXPECT_TRUE(read_file(folder / "a.proof") == fmt::format("{}{:016x}\n", expected, checksum));
}

TEST_F(ProofFile, OnlyAnAttemptThatConcludesLeavesAnything) {
    const auto begin = proof_file(folder / "a.proof", problem);
    EXPECT_EQ(folder.entries(), 0);
    auto abandoned = begin();
    auto concluded = begin();
    abandoned->append("lost\n");
    concluded->append("kept\n");
    EXPECT_FALSE(std::filesystem::exists(folder / "a.proof"));
    concluded->conclude(60);
    abandoned.reset();
    EXPECT_EQ(folder.entries(), 1);
    EXPECT_TRUE(mentions(read_file(folder / "a.proof"), "\nkept\nend 60 "));
}

TEST_F(ProofFile, AFailedWriteNamesTheFile) {
    const auto writer = proof_file(folder / "a.proof", problem)();
    std::filesystem::create_directory(folder / "a.proof");
    EXPECT_THAT([&] { writer->conclude(60); }, testing::ThrowsMessage<std::runtime_error>(
                                                   testing::HasSubstr("a.proof: cannot write: ")));
}

} // namespace
} // namespace flexshop::test

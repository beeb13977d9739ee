#include "fuzz/corpus.hpp"
#include "fuzz/proof.hpp"
#include "support/instances.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace flexshop {
namespace {

using test::checked;
using test::sealed;

/// Three jobs for one machine, whose optimum is 9.
Instance three_in_a_row() {
    return test::make_instance({{{{0, 3}}}, {{{0, 3}}}, {{{0, 3}}}});
}

std::string fault_of(const Instance& shop, const std::string& certificate) {
    const ProofVerdict verdict = checked(shop, certificate);
    return fmt::format("{}: {}", verdict.lines, verdict.fault.value_or("confirmed"));
}

TEST(Checker, ConfirmsAnOverloadButNotOfTheOptimum) {
    EXPECT_EQ(checked(three_in_a_row(), sealed("deadline 8\nlemma : o0\n", 9)).bound, 9);
    EXPECT_EQ(fault_of(three_in_a_row(), sealed("deadline 9\nlemma : o0\n", 10)),
              "3: the lemma does not follow from its hints");
}

TEST(Checker, ConfirmsPricedLoadsButNotOfTheOptimum) {
    const test::Operations job{{{1, 2}, {3, 4}}};
    const Instance shop = test::make_instance({job, job, job, job, job, job});
    const auto proof = [](Time deadline, int price) {
        return sealed(fmt::format("deadline {}\nprices 0 0={} 1=1\nlemma : p0\n", deadline, price),
                      deadline + 1);
    };
    EXPECT_EQ(checked(shop, proof(7, 2)).bound, 8);
    EXPECT_TRUE(checked(shop, proof(7, 1)).fault);
    EXPECT_TRUE(checked(shop, proof(8, 2)).fault);
}

TEST(Checker, UsesALemmaOnlyWhileItIsKnown) {
    const test::Operations job{{{0, 3}}};
    const Instance shop = test::make_instance({job, job, job, job});
    const std::string lemma = "lemma b0!1 b0!2 b0!3 :";
    const std::string first = "deadline 11\n" + lemma + " o0\n";
    EXPECT_EQ(fault_of(shop, sealed(first + lemma + " 1\nlemma : o0\n", 12)), "6: confirmed");
    EXPECT_EQ(fault_of(shop, sealed(first + "forget 1\n" + lemma + " 1\n", 12)),
              "5: a hint names a lemma that is forgotten");
    EXPECT_EQ(fault_of(shop, sealed(first + lemma + "\n", 12)),
              "4: the lemma does not follow from its hints");
}

TEST(Checker, SeesThroughACycleUnderADistantDeadline) {
    const std::string steps = "deadline 100000000000000\nlemma b0!1 b1!2 b2!0 :\ndeadline 2\n";
    EXPECT_EQ(fault_of(three_in_a_row(), sealed(steps, 3)), "5: confirmed");
}

TEST(Checker, NamesTheLineAndTheCause) {
    for (const auto& [steps, fault] : std::vector<std::pair<std::string, std::string>>{
             {"", "2: the steps do not refute the deadline"},
             {"deadline 8\n", "3: the steps do not refute the deadline"},
             {"deadline 7\nlemma : o0\n",
              "4: the bound is not the one that follows from the deadline"},
             {"deadline 5\ndeadline 8\n", "3: the deadline rises"},
             {"lemma : o0\n", "2: a lemma comes before the deadline"},
             {"deadline 8\nlemma s3>1 :\n", "3: a number is missing, or out of its range"},
             {"deadline 8\nlemma m0=1 :\n", "3: a number is missing, or out of its range"},
             {"deadline 8\nlemma : 1\n", "3: a number is missing, or out of its range"},
             {"deadline 8\nlemma : o1\n", "3: a number is missing, or out of its range"},
             {"deadline 8\nprices 0 0=-1\n", "3: a number is missing, or out of its range"},
             {"deadline 8\nlemma : p0\n", "3: a hint names prices that were not given"},
             {"deadline 8\nlemma b1=1 :\n", "3: an order names one operation twice"},
             {"deadline 8\nlemma s1=1 :\n", "3: a claim has no relation"},
             {"deadline 8\nlemma s1>1\n", "3: a lemma has no colon"},
             {"deadline 8 9\n", "2: the line goes on after its step"},
             {"trust me\n", "2: this is no step of a proof"}}) {
        EXPECT_EQ(fault_of(three_in_a_row(), sealed(steps, 9)), fault) << steps;
    }
}

TEST(Checker, RejectsEveryCutAndEveryChangedByte) {
    const std::string whole = sealed("deadline 8\nlemma b0!1 b0!2 : o0\nlemma : o0\n", 9);
    ASSERT_FALSE(checked(three_in_a_row(), whole).fault);
    EXPECT_TRUE(checked(three_in_a_row(), whole + "\n").fault);
    for (std::size_t place = 0; place < whole.size(); ++place) {
        EXPECT_TRUE(checked(three_in_a_row(), whole.substr(0, place)).fault) << place;
        std::string changed = whole;
        changed[place] ^= 1;
        EXPECT_TRUE(checked(three_in_a_row(), changed).fault) << place;
    }
}

TEST(Checker, ReadsWindowsLineEnds) {
    std::string text;
    for (const char byte : sealed("deadline 8\nlemma : o0\n", 9)) {
        text += byte == '\n' ? "\r\n" : std::string(1, byte);
    }
    EXPECT_EQ(checked(three_in_a_row(), text).bound, 9);
}

TEST(Checker, ReplaysItsFuzzCorpus) {
    fuzz::replay_corpus("proof", fuzz::check_proof);
}

} // namespace
} // namespace flexshop

#include "io/support.hpp"
#include "support/instances.hpp"

namespace flexshop::test {
namespace {

/// Ends each job with `ending`.
std::string pairs_text(const Problem& problem, int machines, const std::string& ending) {
    const Instance& instance = problem.instance;
    std::string text = std::to_string(instance.job_count()) + " " + std::to_string(machines) + "\n";
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Option& option = instance.options(operation).front();
        text += machine_label(problem, option.machine) + " " + std::to_string(option.duration);
        text += operation == instance.last_operation(instance.job_of(operation)) ? ending : " ";
    }
    return text;
}

TEST(UnevenJobs, EachSpellingIsTheSameShop) {
    for (const char* text : {
             "3 3\n0 3 1 2 0 2 2 1\n2 4\n1 4 2 3\n",
             "Week 4\r\n3\t3\r\n0 3 1 2 0 2 2 1 # a\r\n\r\n2 4 \r\n1 4 2 3\r\n",
             "3,3,,\n0,3,1,2,0,2,2,1\n2,4,,\n1,4,2,3\n",
             "3 3\n0 3 1 2 0 2 2 1 -1 -1\n2 4 -1 -1\n1 4 2 3 -1 -1",
             "3 3 0 3 1 2 0 2\n2 1 -1 -1 2 4 -1\n-1 1 4 2 3 -1.0 -1.0\n",
             "3 3\n0 3 1 2 0 2 2 1 -1\n2 4 -1\n1 4 2 3 -1\n",
             "3 3\n1 0 3 1 2 0 2 2 1\n2 2 4\n3 1 4 2 3\n",
             "# jobs: 3\n# machines: 3\njob machine dur\n0 0 3 1 2 0 2 2 1\n1 2 4\n2 1 4 2 3\n",
         }) {
        for (const char* format : {"", "uneven"}) {
            EXPECT_EQ(outcome(text, "f", format),
                      "1/1: 0=3; 1/2: 1=2; 1/3: 0=2; 1/4: 2=1; 2/1: 2=4; 3/1: 1=4; 3/2: 2=3;")
                << text;
        }
    }
}

TEST(UnevenJobs, AFileIsReadWholeOrNotAtAll) {
    Random random(1);
    for (int round = 0; round < 20; ++round) {
        const Problem problem = make_problem(
            "p",
            random_instance(
                random,
                {.jobs = 6, .operations_per_job = 6, .machines = 5, .options = 1, .longest = 99}));
        for (const char* ending : {"\n", " -1 -1\n"}) {
            const std::string text = pairs_text(problem, 5, ending);
            for (const char* format : {"", "orlib"}) {
                ASSERT_EQ(outcome(text, "f", format), outline(problem)) << text;
                for (std::size_t length = 0; length < text.size(); ++length) {
                    const std::string read = outcome(text.substr(0, length), "f", format);
                    ASSERT_TRUE(read.starts_with("f:") || read == outline(problem))
                        << text.substr(0, length);
                }
            }
        }
    }
}

TEST(UnevenJobs, WhatMayBeDamageNeedsTheFormat) {
    for (const auto& [text, message] : std::vector<std::pair<std::string, const char*>>{
             {"2 3\n0 5\n1 6 2 7", "f:3: the last line has no line end"},
             {"3 3\n0 5 1 6 2 7\n0 5 1 6 2 7\n1 6 2 7\n", "f:4: expected 6 numbers in this line"},
             {"6 3\n1 6 2 7\n0 5 1 6 2 7\n0 5 1 6 2 7\n0 5 1 6 2 7\n0 5 1 6 2 7\n0 5 1 6 2 7\n",
              "f:2: expected 6 numbers"},
             {"3 3\n0 5 1 6 2 7\n0 5 1 6 1 7\n0 5 1 6 2 7\n", "f:3: job 2 visits machine 1 twice"},
             {"2 3\n1 1 2 5\n1 1 3 4 2 9\n", "f:2: this looks like a damaged .fjs file"},
         }) {
        EXPECT_TRUE(mentions(outcome(text), message));
        EXPECT_TRUE(mentions(outcome(text), "--format uneven"));
        EXPECT_TRUE(outcome(text, "f", "uneven").starts_with("1/1:")) << text;
    }
}

TEST(UnevenJobs, WhatFitsAnotherFormatTooIsNotChosenInSilence) {
    const std::string wrapped = "2 2\n0 5 1 6 1 7\n0 8\n";
    EXPECT_TRUE(
        mentions(outcome(wrapped), "reads both as orlib and as uneven; choose with --format"));
    EXPECT_EQ(outcome(wrapped, "f", "orlib"), "1/1: 0=5; 1/2: 1=6; 2/1: 1=7; 2/2: 0=8;");
    EXPECT_EQ(outcome(wrapped, "f", "uneven"), "1/1: 0=5; 1/2: 1=6; 1/3: 1=7; 2/1: 0=8;");

    const std::string classic = "2 3\n1 1 2 5\n1 1 3 4\n";
    EXPECT_EQ(outcome(classic), "1/1: 2=5; 2/1: 3=4;");
    EXPECT_TRUE(mentions(warning_lines(classic), "--format uneven"));
    EXPECT_EQ(warning_lines(classic, "f.fjs"), "");
}

TEST(UnevenJobs, AFaultIsNamedWithItsLine) {
    for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
             {"2 3\n0 5 -1 -1\n1 6 2 7\n", "f:3: the file ends before the -1 -1 of job 2"},
             {"3 3\n0 5 -1 -1\n1 6 -1 -1\n", "f:3: the header promises 3 jobs"},
             {"1 3\n0 5 -1 -1\n1 6 -1 -1\n", "f:3: \"1\" is left over after the 1 job"},
             {"2 3\n0 5 1 6\n-1 -1\n4 6 -1 -1\n", "f:4: there is no machine 4"},
             {"3 3\n0 5\n1 6 2 7\n", "f:3: the header promises 3 jobs"},
             {"2 3\n0 5\n1 -6 2 7\n", "f:3: the duration -6 is negative"},
         }) {
        EXPECT_TRUE(mentions(outcome(text), message));
    }
    EXPECT_TRUE(
        mentions(outcome("2 3\n0 5 1\n6 2 7\n", "f", "uneven"), "f:2: a number is missing"));
}

} // namespace
} // namespace flexshop::test

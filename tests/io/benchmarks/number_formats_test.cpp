#include "io/support.hpp"
#include "support/instances.hpp"

namespace flexshop::test {
namespace {

TEST(Classic, AFileAsPeopleTypeItIsTheSameProblem) {
    for (const char* text : {
             "2 3\n2 2 1 3 2 4 1 3 2\n1 1 2 0\n",
             "2\t3\t1.33\r\n\r\n2\t2 2 4 1 3\t1 3 2 \r\n1 1 2 0",
             "2 3 1,33\n2 2 1 3,0 2 4.0 1 3 2e0\n1 1 2 0\n",
             "2 jobs of May\n=====\n# a\n2 3 // b\n% c\n2 2 1 3 2 4 1 3 2 # d\n1 1 2 0#e\n",
             "2 3\n2\n2 1 3\n2 4 1 3 2 1\n1 2 0\n",
             "2 3 2 2 1 3 2 4 1 3 2 1 1 2 0",
             "2;3;;;\n2;2;1;3,0;2;4;1;3;2\n1;1;2;0;;\n",
             "2,3,,\n2,2,1,3,2,4,1,3,2\n\"1\",\"1\",\"2\",\"0\"\n",
             "```\n2\u00a03\n2 2 1 3 2 4 1 3 2\n1 1 2 0\n```\n",
         }) {
        EXPECT_EQ(outcome(text), "1/1: 1=3 2=4; 1/2: 3=2; 2/1: 2=0;") << text;
    }
}

TEST(Classic, TheThirdNumberOfTheHeaderIsIgnored) {
    for (const std::string mean : {"1.6666666666666667", "1,250", "1e400",
                                   "99999999999999999999999", "-1", "nan", "1.5 per operation"}) {
        for (const char* path : {"f", "f.fjs"}) {
            EXPECT_EQ(outcome("1 2 " + mean + "\n2 1 1 3 1 2 4\n", path), "1/1: 1=3; 1/2: 2=4;")
                << mean;
        }
    }
    EXPECT_EQ(outcome("1 2 1.6666666666666667 2 1 1 3 1 2 4"), "1/1: 1=3; 1/2: 2=4;");
}

TEST(Classic, OfAMachineThatIsListedTwiceTheShorterDurationCounts) {
    const std::string text = "1 3\n2 1 2 9 3 1 6 2 4 1 3.5\n";
    EXPECT_EQ(outcome(text), "1/1: 2=9; 1/2: 1=3.5 2=4;");
    EXPECT_EQ(outcome(text, "f", "fjs"), outcome(text));
    EXPECT_TRUE(mentions(warning_lines(text), "f:2: an operation lists the same machine twice"));
}

TEST(Classic, WrappingAtAnyWidthChangesNothing) {
    Random random(1);
    const Problem problem = make_problem("p", random_instance(random, {.jobs = 8}));
    const std::string clean = format_problem(problem, "fjs");
    const std::size_t body = clean.find('\n') + 1;
    for (std::size_t width = 1; width < 200; ++width) {
        std::string text = clean;
        for (std::size_t index = body, line_start = body; index < text.size(); ++index) {
            if (text[index] <= ' ') {
                text[index] = index - line_start >= width ? '\n' : ' ';
                line_start = text[index] == '\n' ? index : line_start;
            }
        }
        EXPECT_EQ(outcome(text, "f.fjs"), outline(problem)) << width;
    }
}

TEST(Classic, MachinesKeepTheirNumbersAndUnusedOnesAreLeftOut) {
    const Problem problem = parse_problem("1 9\n2 1 0 5 1 7 2.25\n", "some/shop.fjs");
    EXPECT_EQ(problem.name, "shop");
    EXPECT_EQ(outline(problem), "1/1: 0=5; 1/2: 7=2.25;");
    EXPECT_EQ(problem.instance, make_instance({{{{0, 500}}, {{1, 225}}}}));
    EXPECT_EQ(problem.labels.declared_machines, 9);
}

TEST(Classic, TheLastLineMayBringDecimalsAndMachineZero) {
    EXPECT_EQ(outcome("2 5\n2 1 1 3 2 4 1 2 7\n1 2 2 1.5 0 0.25\n"),
              "1/1: 1=3; 1/2: 2=7 4=1; 2/1: 0=0.25 2=1.5;");
}

TEST(Classic, AFaultIsNamedWithItsLine) {
    for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
             {" \n", "f.fjs:1: the file is empty"},
             {"hello\n", "f.fjs:1: this is no instance"},
             {"2 2\n1 1 1 3 9\n1 1 2 4\n", "f.fjs:2: a number is left over"},
             {"2 2\n1 1 1\n1 1 2 4\n", "f.fjs:2: numbers are missing"},
             {"2 2\n1 1 1 3 1\n1 2 4\n", "f.fjs:2: a number is left over"},
             {"3 2\n1 1 1 3\n1 1 2 4\n", "f.fjs:3: the header promises 3 jobs"},
             {"1 3\n1 1 1 3\n1 1 2 4\n", "f.fjs:3: 4 numbers left over"},
             {"1 2\n\n1 1 3 3\n", "f.fjs:3: there is no machine 3"},
             {"2 2\n1 1 0 3\n1 1 2 4\n", "f.fjs:3: the header declares 2 machines, but both"},
             {"1 2\n1 0\n", "f.fjs:2: an operation's number of machines must be"},
             {"1 2\n1 1 1 -3\n", "f.fjs:2: the duration -3 is negative"},
             {"1 2\n1 1 1 3x\n", "f.fjs:2: expected a duration, but \"3x\" is not a number"},
             {"1 2\n1 1 1 1,250\n", "f.fjs:2: \"1,250\" is ambiguous"},
             {"1 1\n2 1 1 3 1 1 4\n0 1 2 0\n",
              "f.fjs:3: 4 numbers left over after the 1 job that the header promises; setup times"},
             {"1000000000 5\n1 1 1 1\n",
              "f.fjs:1: the number of jobs must be a whole number from 1 to 5000000"},
             {"5000000 1000000\n1 1 1 1\n", "f.fjs:2: the header promises 5000000 jobs"},
             {"1 1\n2 1 1 9e13 1 1 9e13\n", "f.fjs:2: the durations add up to more"},
             {"1 1\n2 1 1 0.001 1 1 1e17\n",
              "f.fjs:2: the duration 100000000000000000 is too large"},
             {"1 1\n1 1 1 18446744073709551617\n", "is too large"},
         }) {
        EXPECT_TRUE(mentions(outcome(text, "f.fjs"), message));
    }
}

TEST(JobShop, EachLayoutIsDetected) {
    EXPECT_EQ(outcome("+++++\ninstance x\n2 3\n0 3 1 2 2 7\n2 1 0 4 1 9\n+++++\n"),
              "1/1: 0=3; 1/2: 1=2; 1/3: 2=7; 2/1: 2=1; 2/2: 0=4; 2/3: 1=9;");
    for (const char* text :
         {"Nb of jobs, Machines\n2 3 1 2 20 14\nTimes\n3 2 7\n1 4 9\nMachines\n1 2 3\n3 1 2\n",
          "2 3\nMachines\n1 2 3\n3 1 2\nTimes\n3 2 7\n1 4 9\n",
          "2 3 1.0000000000001 2 3 4 5\nTimes\n3 2 7\n1 4 9\nMachines\n1 2 3\n3 1 2\n",
          "2 3\nTIMES:\n3 2 7 1 4 9\nMACHINES:\n1 2 3 3 1 2",
          "2 3\n3 2 7\n1 4 9\n\n1 2 3\n3 1 2\n"}) {
        EXPECT_EQ(outcome(text), "1/1: 1=3; 1/2: 2=2; 1/3: 3=7; 2/1: 3=1; 2/2: 1=4; 2/3: 2=9;");
    }
}

TEST(JobShop, ABoundMayEndTheHeader) {
    for (const char* format : {"", "orlib"}) {
        EXPECT_EQ(outcome("2 2 55\n0 3 1 2\n1 7 0 4\n", "f", format),
                  "1/1: 0=3; 1/2: 1=2; 2/1: 1=7; 2/2: 0=4;");
    }
}

TEST(JobShop, WhatReadsInTwoWaysNeedsAFormatOrAnEnding) {
    const std::string text = "1 2\n1 1 2 5\n";
    EXPECT_TRUE(mentions(outcome(text), "f:1: this file reads both as fjs and as orlib"));
    EXPECT_EQ(outcome(text, "f.fjs"), "1/1: 2=5;");
    EXPECT_EQ(outcome(text, "f.fjs", "orlib"), "1/1: 1=1; 1/2: 2=5;");
    EXPECT_TRUE(mentions(outcome("1 1\n1 1\n", "f.fjs"), "numbers are missing"));
    EXPECT_TRUE(mentions(outcome(text, "f", "xml"), "unknown format"));
}

TEST(JobShop, OtherProblemsAndDamageAreRefused) {
    const std::string revisits = "2 2\n0 3 0 2\n1 1 0 4\n";
    EXPECT_TRUE(mentions(outcome(revisits), "f:2: job 1 visits machine 0 twice"));
    EXPECT_EQ(outcome(revisits, "f", "orlib"), "1/1: 0=3; 1/2: 0=2; 2/1: 1=1; 2/2: 0=4;");
    EXPECT_TRUE(mentions(outcome("3 2\n0 3 1 2\n1 1 0\n0 1 1 1\n"), "f:3: expected 4 numbers"));
    const std::string one = "1 2 0 0 0 0\nTimes\n3 4\nMachines\n1 2\n";
    EXPECT_TRUE(mentions(outcome(one + one), "several instances"));
    EXPECT_TRUE(mentions(outcome("1 2\nprocessing times :\n3 4\nmachines :\n1 2\n"), "open shops"));
    EXPECT_TRUE(mentions(outcome("3 3\n3 2 2\n2 1 4\n4 3 1\n"), "flow shop or an open shop"));
    EXPECT_TRUE(mentions(outcome("3 4\n3 2 2 1\n2 1 4 5\n4 3 1 2\n"), "flow shop or an open shop"));
    EXPECT_TRUE(mentions(outcome("5000000 1000\nTimes\n1\n"), "more than 5000000 operations"));
}

TEST(Graph, ConnectedOperationsAreJobs) {
    const std::string operations = "1 0 3\n2 0 1 1 2\n1 1 5\n";
    EXPECT_EQ(outcome("3 1 2\n2 0 0\n" + operations), "1/1: 0=1 1=2; 2/1: 1=5; 2/2: 0=3;");
    EXPECT_EQ(outcome("3 1 2\n2 0 J1\n" + operations), outcome("3 1 2\n2 0\n" + operations));
    EXPECT_TRUE(mentions(outcome("4 2 2\n0 1 J\n2 3 J\n1 0 1\n" + operations),
                         "f:3: job \"J\" falls into two parts"));
    const Instance join = parse_problem("3 2 2\n0 2\n1 2\n" + operations, "f").instance;
    EXPECT_EQ(join.job_count(), 1);
    EXPECT_TRUE(join.predecessors(1).empty());
    EXPECT_EQ(join.predecessors(2), (std::vector{0, 1}));
    EXPECT_EQ(outcome("4 2 2\n3 0\n3 2\n1 0 9\n" + operations),
              "1/1: 0=9; 1/2: 0=1 1=2; 1/3: 1=5; 2/1: 0=3;");
    EXPECT_TRUE(mentions(outcome("3 2 2\n0 1\n1 0\n" + operations), "cycle"));
}

} // namespace
} // namespace flexshop::test

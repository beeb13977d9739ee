#include "io/support.hpp"

namespace flexshop::test {
namespace {

std::string table_outcome(const std::string& rows) {
    return outcome("job,operation,machine,duration\n" + rows, "f.csv");
}

std::vector<std::string> warnings_for(const std::string& text) {
    std::vector<std::string> warnings;
    static_cast<void>(parse_problem(
        text, "f", {.warn = [&](const std::string& message) { warnings.push_back(message); }}));
    return warnings;
}

TEST(Spreadsheet, AFileAsPeopleSaveItIsTheSameProblem) {
    for (const char* text : {
             "job,operation,machine,duration\nA,cut,Saw,2.5\nA,bore,Mill 1,4\n",
             "sep=;\nPlan for May;;;\n;;;\nDuration (h);MACHINE;Job "
             "ID;Operation\n2,5;Saw;A;cut\n;;;\n4,0;Mill 1;A;bore",
             "job\toperation\tmachine\tprocessing_time\tnote\r\n A "
             "\tcut\tSaw\t2.50\t\"two\r\nlines\"\r\nA\tbore\tMill\u00a01\t4\r\n",
             "\"job\", \"operation\", \"machine\", \"duration\",\n\"A\", \"cut\", \"Saw\", "
             "\"2,5\",\nA, bore, Mill 1, 4,\n",
             "# it's \"new\n#,job,operation,machine,duration\n1,A,cut,Saw,2.5 # h\n# "
             "2,A,x,Saw,9\n3,A,bore,Mill 1,4\n",
             "| job | operation | machine | duration |\n|---|:-:|---|---|\n| A | cut | Saw | 2.5 "
             "|\n| A | bore | Mill 1 | 4 |\n",
             "job operation machine duration\nA   cut  Saw 2.5\nA bore \"Mill 1\" 4\n",
             "job,operation,machine,duration\nA,cut,Saw,2.5\njob,operation,machine,duration\nA,"
             "bore,Mill 1,4\n",
         }) {
        EXPECT_EQ(outcome(text), "A/cut: Saw=2.5; A/bore: Mill 1=4;") << text;
    }
}

TEST(Spreadsheet, NamesGoByFirstRowAndNumbersByValue) {
    EXPECT_EQ(table_outcome("B,weld,M10,1\nA,z,M2,2\nB,cut,M2,3\nB,weld,M2,4\n"),
              "B/weld: M2=4 M10=1; B/cut: M2=3; A/z: M2=2;");
    EXPECT_EQ(table_outcome("7,100,2,1\n7,20,0,2\n003,1,2.0,3\n7,20.0,2,4\n"),
              "003/1: 2=3; 7/20: 0=2 2=4; 7/100: 2=1;");
    EXPECT_EQ(table_outcome("A,2,M,1\nA,1.5,M,2\n"), "A/1.5: M=2; A/2: M=1;");
    EXPECT_EQ(table_outcome("#1042,1,M,1\n#1043,1,M,2\n"), "#1042/1: M=1; #1043/1: M=2;");
    EXPECT_EQ(table_outcome("A,1,Fr\u00e4se,1\nA,2,Fra\u0308se,2\n"),
              "A/1: Fräse=1; A/2: Fräse=2;");
}

TEST(Spreadsheet, ThreeDigitsAfterAMarkNeedEvidence) {
    const std::string header = "job;operation;machine;duration\n";
    EXPECT_EQ(table_outcome("A,1,M,1.250\n"), "A/1: M=1.25;");
    EXPECT_EQ(outcome(header + "A;1;M;1,250\nA;2;M;2,5\n"), "A/1: M=1.25; A/2: M=2.5;");
    EXPECT_TRUE(mentions(table_outcome("A,1,M,\"1,250\"\n"), "f.csv:2: \"1,250\" is ambiguous"));
    EXPECT_TRUE(
        mentions(outcome(header + "A;1;M;1.250\nA;2;M;900\n"), "f:2: \"1.250\" is ambiguous"));
}

TEST(Spreadsheet, AFaultIsNamedWithItsLine) {
    for (const auto& [rows, message] : std::vector<std::pair<const char*, const char*>>{
             {"", "f.csv:1: there are no rows"},
             {"A,\"1\n2\",M,4\nA,2,M,\n", "f.csv:4: this row has no duration"},
             {"A,1,M,4\nB,,M,4\n", "f.csv:3: this row has no operation"},
             {"A,1,M,4 kg\n", "f.csv:2: the duration \"4 kg\" is not a number"},
             {"A,1,M,#DIV/0!\n", "f.csv:2: the duration \"#DIV/0!\" is not a number"},
             {"A,1,M,\"2,500.25\"\n", "without thousands separators"},
             {"A,1,\xe4,x\n", "(read as Windows-1252; --encoding"},
             {"#1042,1,M,4\n#1042,2,M,\n", "f.csv:3: this row has no duration"},
             {"A,1,M,4,5\n", "f.csv:2: this row has more cells"},
             {"A,1,\"M,4\nA,2,M,4\n", "f.csv:2: a quote is opened"},
             {"A,1,M,4\nA,2,M,1\nA,1,M,4\n",
              R"(f.csv:4: job "A", operation "1" and machine "M" are already in line 2)"},
             {"A,1,Lathe 1,4\nA,2,lathe1,4\n",
              R"(f.csv:3: is the machine "lathe1" the same as "Lathe 1" in line 2?)"},
             {"A,1.1,M,4\nA,1.10,N,4\n", "f.csv:3: is the operation"},
             {"A,1,M,4\n#A,2,M,4\n", "f.csv:3: is this a row or a comment?"},
             {"A,1,\x1b[0m,4\n", "control character"},
         }) {
        EXPECT_TRUE(mentions(table_outcome(rows), message));
    }
    EXPECT_TRUE(mentions(outcome("\njob,operation,machine\nA,1,M\n"),
                         "f:2: there is no column \"duration\""));
    EXPECT_TRUE(mentions(outcome("A,cut,M,4\n", "f.csv"), "expected a header row"));
    EXPECT_TRUE(mentions(outcome("job,operation,machine,duration (h),duration (min)\nA,1,M,1,60\n"),
                         "rename one"));
    EXPECT_TRUE(mentions(outcome("job,operation,machine,duration,note\nA,1,M,4,\nA,2,M,4,5,\n"),
                         "f:3: this row has more cells"));
}

TEST(Spreadsheet, OtherColumnsAreIgnoredUnlessTheyChangeTheProblem) {
    const auto with = [](const std::string& column, const std::string& first,
                         const std::string& second) {
        return "job,operation,machine,duration," + column + "\nA,cut,M,4," + first +
               "\nA,bore,M,1," + second;
    };
    EXPECT_EQ(warnings_for(with("Customer", "", "May")),
              std::vector<std::string>{"f:3: ignoring the column \"Customer\""});
    EXPECT_EQ(outcome(with("Setup time", "0", "")), "A/cut: M=4; A/bore: M=1;");
    EXPECT_EQ(outcome(with("Step", "10", "20")), "A/cut: M=4; A/bore: M=1;");
    EXPECT_TRUE(mentions(outcome(with("Release", "0", "2")),
                         "f:3: a job has one \"Release\" for all its rows"));
    EXPECT_TRUE(mentions(outcome(with("Predecessor", "mill", "")), "is unknown"));
}

TEST(Spreadsheet, ARowThatIsTakenForACommentEarnsAWarning) {
    const std::string text = "job,operation,machine,duration\n# one, two\nA,1,M,1\n";
    EXPECT_TRUE(warnings_for(text).empty());
    EXPECT_TRUE(
        mentions(warnings_for(text + "# 5,1,M,2\n").at(0), "f:4: rows that start like this"));
}

TEST(Spreadsheet, AGuessedCodePageIsReportedOnlyIfANameDependsOnIt) {
    const std::string text = "job,operation,machine,duration\nA,1,Fr\xe4se,1\n";
    EXPECT_EQ(outcome(text), "A/1: Fräse=1;");
    EXPECT_TRUE(mentions(warnings_for(text).at(0), "--encoding"));
    EXPECT_TRUE(warnings_for("# Fr\xe4se \x81\n1 1\n1 1 1 1\n").empty());
    EXPECT_TRUE(mentions(outcome(text + "A,2,Fräse,1\n"), "f:2: this line is not UTF-8"));
}

std::string fjsplib_text(const std::string& precedences, const std::string& more = "") {
    return R"({"operations": [
{"operation": 5, "option": 0, "machine": 0, "duration": 0.1},
{"Duration": "4", "machine": 2.0, "operation": 1},
{"operation": 3, "machine": 0, "duration": 1},
{"operation": 5, "machine": 2, "duration": 7}],
"precedences": [)" +
           precedences + "]" + more + "}";
}

TEST(Fjsplib, ChainsOfPrecedencesAreJobs) {
    const std::string arc = R"({"before": 5, "after": 1, "job": 0})";
    EXPECT_EQ(outcome("// a comment\n" + fjsplib_text(arc)), "1/1: 0=1; 2/1: 0=0.1 2=7; 2/2: 2=4;");
    EXPECT_EQ(
        outcome(fjsplib_text(arc, R"(, "job_names": ["A", "B"], "machine_names": ["M", "N"])")),
        "A/1: M=1; B/1: M=0.1 N=7; B/2: N=4;");
}

TEST(Fjsplib, ValuesThatAreNotUsedCannotGetAFileRefused) {
    const std::string expected = outcome(fjsplib_text(R"({"before": 5, "after": 1})"));
    for (const std::string more : {R"("job": "J1")", R"("job": -1)", R"("delay": false)",
                                   R"("lag": "")", R"("weight": 1e999)"}) {
        EXPECT_EQ(outcome(fjsplib_text(R"({"before": 5, "after": 1, )" + more + "}")), expected)
            << more;
    }
    for (const std::string more : {R"("gap": [NaN, Infinity, -Infinity])",
                                   R"("meta": {"M": 1, "m": 2})", R"("machine_count": "three")",
                                   R"("data": [1, "NaN \" 1e999"])", R"("year": 1, "year": 2)"}) {
        EXPECT_EQ(outcome(fjsplib_text(R"({"before": 5, "after": 1})", ", " + more)), expected)
            << more;
    }
}

TEST(Fjsplib, AFaultIsNamedWithItsLine) {
    for (
        const auto& [text, message] : std::vector<std::pair<std::string, const char*>>{
            {fjsplib_text(R"({"before": 5, "after": 2})"), "f:6: a precedence names operation 2"},
            {fjsplib_text(R"({"before": 5, "after": 5})"),
             "f:6: the precedences of operation 5 form a cycle"},
            {fjsplib_text(R"({"before": 5, "after": 1}, {"before": 5, "after": 3},
                             {"before": 3, "after": 5})"),
             "the precedences form a cycle through the operations"},
            {fjsplib_text(R"({"before": 5})"), "f:6: \"after\" is missing"},
            {fjsplib_text(R"({"before": 5, "after": 1, "delay": 2})"),
             "time lags are not supported"},
            {fjsplib_text("", R"(, "setups": [[0, 3]])"), "setup times are not supported"},
            {fjsplib_text("", R"(, "precedences": [])"),
             "f:6: the key \"precedences\" occurs twice"},
            {fjsplib_text("", R"(, "job_names": ["A"])"), "expected 3 names, not 1"},
            {fjsplib_text("", R"(, "machine_names": ["M", "m"])"), "too like an earlier name"},
            {fjsplib_text("", ","), "f:6: not valid JSON"},
            {R"({"precedences": [], "operations": [{"job": 1, "operation": 0, "machine": 0, "duration": 1},
                  {"job": 2, "operation": 0, "machine": 1, "duration": 1}]})",
             "f:2: the precedences do not chain operation 0"},
            {R"({"operations": []})", "\"precedences\" is missing"},
            {R"({"makespan": 1, "schedule": []})", "this is a result"},
            {"{\"a\":\n" + std::string(1'000'000, '['),
             "f:2: the JSON is nested more than 32 levels"},
            {std::string(1'000'000, '['), "f:1: the JSON is nested"},
        }) {
        EXPECT_TRUE(mentions(outcome(text), message));
    }
}

} // namespace
} // namespace flexshop::test

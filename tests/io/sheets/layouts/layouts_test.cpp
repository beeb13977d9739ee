#include "flexshop/io/known_instances.hpp"
#include "io/support.hpp"
#include "support/instances.hpp"
#include "support/workbooks.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::test {
namespace {

TEST(MachineColumns, HoldTimesOrMarks) {
    const std::string shop = "A/c: Saw=3; A/d: Mill=2; A/e: Mill=4 Saw=1;";
    expect_readings({
        {"Job,Op,Saw,Mill\nA,c,3,n/a\n,d,-,2\n,e,1,4\nTotal,,4,6", shop},
        {"Job,Op,Time (min),\n,,Saw,Mill\nA,c,3\nA,d,,2\nA,e,1,4", shop},
        {"Job,Op,Saw (h),Mill (h),Cost\nA,c,3,x,9\nA,d,x,2,9\nA,e,1,4,9", shop,
         "ignoring the column \"Cost\""},
        {"Job,Op,Saw,Mill\nA,c,3,0\nA,d,0,2\nA,e,1,4", shop, "f:2: 0 is read as \"cannot\""},
        {"Job,Op,M1,M2,Foo\nA,c,3,,7\nA,d,,2,7", "A/c: Foo=7 M1=3;", "--column ignore=Foo"},
        {"Job,Op,Time,Saw,Mill\nA,c,3,x,x\nA,d,2,,x", "A/c: Mill=3 Saw=3; A/d: Mill=2;"},
        {"Job,Op,M1,M2\nA,c,3,oops", "f:2:", "\"oops\" is not a number"},
        {"Job,Op,Foo,Bar\nA,c,3,2", "f:1:", "--column machine=Foo --column machine=Bar"},
        {"Job,Op,Machine 1,Machine 2,Time\nA,c,3,2,5", "f:1:", "or the numbers of machines?"},
        {"Job,M1,M2\nA,1,2\nB,2,1", "f:1:", "flow shop or an open shop"},
    });
    EXPECT_EQ(reading("Job,Op,Foo,Bar\nA,c,3,2", {.columns = {"machine=Foo", "machine=Bar"}}),
              "A/c: Bar=2 Foo=3;");
}

TEST(JobRows, PairEachMachineWithItsTime) {
    const std::string shop = "A/1: X=3; A/2: Y=4; B/1: Y=2;";
    expect_readings({
        {"Job,Machine 1,Time 1,Machine 2,Time 2\nA,X,3,Y,4\nB,Y,2,,", shop},
        {"Time 2,Machine 2,Time 1,Machine 1,Job\n4,Y,3,X,A\n-,-,2,Y,B", shop},
        {"Job,Machine,Time,Machine,Time\nA,X,3,Y,4\nB,Y,2", shop},
        {"Job,M1,T1,M2,T2\nA,X,3,Y,4\nB,Y,2,,\nTotal,,5,,4", shop},
        {"Job,Step 1,,Step 2,\n,Machine,Time,Machine,Time\nA,X,3,Y,4\nB,Y,2,,", shop},
        {"Job,Step 1,Step 2\nA,X (3),Y: 4\nB,\"(Y, 2)\",", shop},
        {"Job,Op 1,Machine 1,Time 1,Op 2,Machine 2,Time 2\nA,c,X,3,c,Y,4",
         "A/c: X=3; A/c (2): Y=4;"},
        {"Job,Machine 1,Time 1,Machine 2,Time 2\nA,X,3,,4", "f:2:", "no machine"},
        {"Job,Machine 1,Time 1,Machine 2,Time 2\nA,X,3,Y,4\nA,X,1,Y,1", "f:3:", "second row"},
        {"Job,Operations,Machine 1,Time 1,Machine 2,Time 2\nA,2,X,3,Y,4",
         "f:1:", "--column ignore=Operations"},
    });
}

TEST(SheetPair, MatchesJobsByNameAndStepsByColumn) {
    const auto pair = [](const std::string& times, const std::string& machines) {
        return workbook_of({sheet_of("Routes", machines), sheet_of("Processing times", times)});
    };
    const std::string shop = "A/1: 2=3; A/2: 1=4; B/1: 1=5;";
    expect_readings({
        {pair(",O1,O2\nA,3,4\nB,5", ",O1,O2\nB,1,-\nA,2,1"), shop},
        {pair("Week 3\nJob,2,1\nA,4,3\nB,,5\nTotal,4,8", "Job,1,2\nA,2,1\nB,1"), shop},
        {pair("Job,M1,M2\nA,4,3\nB,5", "Job,Step 1,Step 2\nA,2,1\nB,1"), shop},
        {pair("3,4\n5,6", "2,1\n1,2"), "1/1: 2=3; 1/2: 1=4; 2/1: 1=5; 2/2: 2=6;"},
        {pair("Job,Cut,Bore\nA,3,4", "Job,Cut,Bore\nA,Saw,M1/M2"),
         "A/Cut: Saw=3; A/Bore: M1=4 M2=4;"},
        {pair("Job,M1,M2\nA,3,4", "Job,M1,M2\nA,2,1"), "A/1: 2=3;",
         "each column is read as a step"},
        {pair(",O1,O2\nA,3,4", ",O1,O2\nA,2"),
         "f: sheet \"Processing times\", cell C2:", "no machine"},
        {pair(",O1,O2\nA,3,4", ",O1,O2\nA,2,1\nB,1,2"), "f: sheet \"Routes\", row 3:", "no row"},
        {pair(",J1,J2\nO1,3,4", ",J1,J2\nO1,2,1"), "f:", "jobs seem to be in columns"},
    });
    const std::string unnamed = workbook_of({sheet_of("A", "3,4\n5,6"), sheet_of("B", "2,1\n1,2")});
    EXPECT_TRUE(mentions(reading(unnamed), "--column duration=SHEET"));
    EXPECT_TRUE(reading(unnamed, {.columns = {"duration=A"}}).starts_with("1/1: 2=3;"));
}

TEST(JsonTables, ComeInEveryFormOfPandas) {
    const std::string shop = "A/c: M1=3 M2=3;";
    expect_readings({
        {R"([{"Job": "A", "Op": "c", "Machines": ["M1", "M2"], "Time": 3}])", shop},
        {R"([{"job": "A", "op": "c", "M1": 3, "M2": 3, "M3": null}])", shop},
        {R"({"rows": [{"job": "A", "op": "c", "machines": {"M1": 3, "M2": 3}}]})", shop},
        {R"({"columns": ["job", "op", "M1", "M2"], "data": [["A", "c", 3, 3]]})", shop},
        {R"({"job": {"0": "A"}, "op": {"0": "c"}, "M1": {"0": 3}, "M2": {"0": 3}})", shop},
        {"{\"job\": \"A\", \"op\": \"c\", \"M1\": 3}\n{\"job\": \"A\", \"op\": \"c\", \"M2\": 3}",
         shop},
        {R"({"times": [[1, 2]], "machines": [[0, 1]]})", "1/1: 0=1; 1/2: 1=2;"},
        {R"([{"job": "A", "op": 1, "M1": 3}, {"job": null, "op": 2, "M1": 3}])", "f:1:", "no job"},
    });
}

/// A column for each machine, with merged cells as a CSV file has them.
std::string machine_columns_of(const Instance& instance, Random& random) {
    std::string text = "Job,Operation";
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        text += fmt::format(",M{}", machine + 1);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const int step = instance.index_in_job(operation);
        text +=
            fmt::format("\n{},OP{}",
                        step == 0 ? fmt::format("J{}", instance.job_of(operation)) : "", 10 * step);
        for (int machine = 0; machine < instance.machine_count(); ++machine) {
            const int option = instance.find_option(operation, machine);
            text += option >= 0 ? fmt::format(",{}", instance.options(operation)[option].duration)
                    : random.below(2) == 0 ? ",-"
                                           : ",";
        }
    }
    return text;
}

TEST(Layouts, RandomShopsSurviveEverySeparatorAndAWorkbook) {
    Random random(1);
    for (int round = 0; round < 20; ++round) {
        const Problem problem = make_problem("p", random_instance(random));
        std::string text = machine_columns_of(problem.instance, random);
        std::vector<std::string> files{text, workbook_of({sheet_of("Shop", text)})};
        std::replace(text.begin(), text.end(), ',', round % 2 == 0 ? ';' : '\t');
        files.push_back(text);
        for (const std::string& bytes : files) {
            EXPECT_EQ(fingerprint(parse_problem(bytes, "f", {.warn = {}, .cannot = "-"})),
                      fingerprint(problem))
                << text;
        }
    }
}

TEST(Layouts, TheReadingSaysWhatWasUnderstood) {
    std::string summary;
    static_cast<void>(parse_problem(
        "Part,Op,Station,Min/pc,Qty,Due\nA,c,M,2,3,May\nTotal,,,2\n", "f",
        {.warn = {}, .explain = [&](const TableReading& table) { summary = table.summary(); }}));
    EXPECT_EQ(summary, R"(read as a row for each option: job="Part", operation="Op", )"
                       R"(machine="Station", duration="Min/pc", quantity="Qty"; times: duration x )"
                       R"(quantity, in minutes; ignored column "Due", line 3 (totals))");
}

} // namespace
} // namespace flexshop::test

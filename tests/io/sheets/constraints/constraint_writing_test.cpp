#include "flexshop/io/known_instances.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/results/result_formats.hpp"
#include "io/sheets/constraints/constraints_support.hpp"
#include "io/xlsx/workbook_reader.hpp"
#include "support/results.hpp"

namespace flexshop::test {
namespace {

/// Its jobs and machines are not in a table's order, and its names look like lists and numbers.
Problem awkward_shop(const std::string& clock, const std::string& shifts = "") {
    return parse_problem(R"({"format": "flexshop-shop", "format_version": 1,
        "objective": "tardiness", )" +
                             clock + R"(
        "machines": [
          {"name": "Saw, big", "unavailable": [[1.5, 3]] )" +
                             shifts + R"(},
          {"name": "=Oven", "initial_family": "1", "setups": {"1": {"2": 0.25}, "2": {"9": 4}}}],
        "jobs": [
          {"name": "7", "release": 0.1234, "due": -2, "weight": 0.5, "operations": [
            {"name": "3", "options": {"Saw, big": 2}, "pausable": true, "wait": 1},
            {"name": "a, b", "options": {"=Oven": 1}, "family": "2", "after": [["3", "x"]]},
            {"name": "2", "options": {"=Oven": 1}, "after": ["3", "a, b"]}]},
          {"name": "3", "due": 18, "operations": [
            {"name": "x", "options": {"Saw, big": 1, "=Oven": 2}, "family": "1"},
            {"name": "y", "options": {"Saw, big": 1}, "after": []}]}]})",
                         "f", {.warn = {}});
}

std::vector<Problem> awkward_shops() {
    const std::string clock = R"("start": "2026-03-02 06:00", "time_unit": "hours",)";
    return {awkward_shop(""), awkward_shop(clock),
            awkward_shop(clock, R"(, "shifts": [{"days": "Mon-Wed", "from": "6:00", "to": "9:20"},
                                               {"days": "Sun", "from": "22:00", "to": "2:00"}])")};
}

TEST(ConstraintWriting, AWorkbookKeepsEveryConstraint) {
    for (const Problem& shop : awkward_shops()) {
        const Problem read = parse_problem(format_problem(shop, "xlsx"), "copy", {.warn = {}});
        EXPECT_EQ(fingerprint(read), fingerprint(shop));
        EXPECT_EQ(outline(read), outline(shop));
        EXPECT_EQ(read.labels.start, shop.labels.start);
    }
}

TEST(ConstraintWriting, AWorkbookThatWouldMergeTwoFamiliesIsRefused) {
    Problem shop = awkward_shop("");
    shop.labels.family_names = {"red", "Red", "blue"};
    EXPECT_TRUE(
        mentions(fault_of([&] { return format_problem(shop, "xlsx"); }), "a .json file would"));
}

TEST(ConstraintWriting, ACsvTableKeepsItsColumnsAndRefusesTheRest) {
    const std::string text = "job,operation,machine,duration (hours),family,pausable,wait (hours),"
                             "predecessors,release (hours),due (hours),weight\n"
                             "A,c,M,1,red,yes,2,,1.5,9,2\n"
                             "A,d,M,1,-,no,0,[],1.5,9,2\n"
                             "B,c,M,1,-,no,0,\"A/c; A/d\",,,1\n";
    EXPECT_EQ(format_problem(parse_problem(text, "f"), "csv"), text);
    EXPECT_EQ(fault_of([] { return format_problem(awkward_shops().back(), "csv"); }),
              "a CSV table has no place for setups, shifts, unavailable periods, the objective "
              "tardiness, a start date; .xlsx and .json keep all");
}

TEST(DatedPlan, IsReadBackExactlyThoughASecondIsCoarserThanATick) {
    for (const Problem& shop : awkward_shops()) {
        const Result result = greedy_result(shop);
        const std::string workbook = io::format_plan_workbook(shop, "print", result);
        for (const std::string& bytes : {workbook, io::format_result_csv(shop, result)}) {
            const ClaimedResult claimed = parse_result(bytes, "plan", shop);
            EXPECT_EQ(claimed.result.schedule, result.schedule);
            EXPECT_EQ(claimed.result.value(), result.value());
            EXPECT_TRUE(claimed.warnings.empty());
            EXPECT_FALSE(claimed.false_value);
        }
        EXPECT_EQ(parse_result(workbook, "plan", shop).result.lower_bound, result.lower_bound);
        EXPECT_EQ(parse_saved_result(workbook, "plan").problem.labels.start, shop.labels.start);
    }
}

TEST(DatedPlan, ShowsSetupsPausesAndLateJobs) {
    const Problem shop = parse_problem(
        workbook_of({sheet_of("S", "Job,Op,Machine,Time,Family,Pausable,Due\n"
                                   "A,c,M,60,red,yes,2026-03-02 7:00\nB,c,M,30,blue,no,2026-03-02"),
                     sheet_of("Setups", "From,To,Time\nred,blue,20"),
                     sheet_of("Downtime", "From,To\n30,45\n85,100"),
                     sheet_of("Settings", "Start,2026-03-02 06:00\nUnit,minutes")}),
        "f");
    const Result result{.schedule = {{0, 0, 75}, {0, 110, 140}}, .makespan = 140};
    std::string csv = io::format_result_csv(shop, result);
    EXPECT_EQ(csv, "job,operation,machine,start,end,family,setup (minutes),set up from,"
                   "paused (minutes),due,job late by (minutes)\n"
                   "A,c,M,2026-03-02 06:00,2026-03-02 07:15,red,,,15,2026-03-02 07:00,15\n"
                   "B,c,M,2026-03-02 07:50,2026-03-02 08:20,blue,20,2026-03-02 07:15,,"
                   "2026-03-03 00:00,\n");
    const auto sheets = io::read_workbook(io::format_plan_workbook(shop, "", result), "plan");
    EXPECT_EQ(sheets.at(2).source.sheet, "Late jobs");
    EXPECT_EQ(sheets.at(2).texts(1), (std::vector<std::string>{"A", "2026-03-02 7:00:00",
                                                               "2026-03-02 7:15:00", "15", "1"}));

    csv.replace(csv.find("2026-03-02 07:50"), 33, "2.3.2026 9:00,2 Mar 2026 9:30 am");
    EXPECT_EQ(parse_result(csv, "plan", shop).result.schedule.at(1), (Placement{0, 180, 210}));
    EXPECT_TRUE(mentions(fault_of([&] { return parse_result(csv + "C,c,M,1,2", "plan", shop); }),
                         "plan:4: the start \"1\" is a number, but other times are dates"));
    EXPECT_TRUE(mentions(
        fault_of([&] { return parse_result(csv, "plan", parse_problem("1 1\n1 1 1 4", "f")); }),
        "the instance has no start date"));
}

} // namespace
} // namespace flexshop::test

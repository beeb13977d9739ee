#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/replan_file.hpp"
#include "flexshop/model/shifts.hpp"
#include "io/results/result_formats.hpp"
#include "io/support.hpp"
#include "support/results.hpp"

#include <gtest/gtest.h>

namespace flexshop::test {
namespace {

std::string edited_shop(const std::string& old_text = "", const std::string& new_text = "") {
    std::string text = R"({"format": "flexshop-shop", "format_version": 1, "objective": "tardiness",
 "start": "2026-03-02 06:00", "time_unit": "minutes",
 "jobs": [
  {"name": "Frame", "release": 30, "due": "2026-03-02 09:00", "weight": 1.5, "operations": [
   {"name": "Cut", "options": {"Saw": 20.25}},
   {"name": "Paint", "options": {"Booth": 90}, "family": "red", "pausable": true, "wait": 60},
   {"name": "Fit", "options": {"Saw": 15}, "after": ["Paint", ["1042", "Cut"]]}]},
  {"name": "1042", "operations": [{"name": "Cut", "options": {"Saw": 12, "Booth": 14}}]}],
 "machines": [
  {"name": "Saw", "shifts": [{"days": "Mon-Fri", "from": "06:00", "to": "14:00"}]},
  {"name": "Booth", "unavailable": [[100, 150]], "initial_family": "white",
   "setups": {"white": {"red": 10}, "red": {"white": 45}}}]})";
    return text.replace(text.find(old_text), old_text.size(), new_text);
}

Problem shop_from(const std::string& text) {
    return parse_problem(text, "f", {.warn = {}});
}

TEST(ShopFile, GivesEveryConstraintExactly) {
    const Problem problem = shop_from(edited_shop());
    const Instance& instance = problem.instance;
    EXPECT_EQ(reading(edited_shop()), "Frame/Cut: Saw=20.25; Frame/Paint: Booth=90; "
                                      "Frame/Fit: Saw=15; 1042/Cut: Saw=12 Booth=14;");
    EXPECT_EQ(instance.job_terms(0), (JobTerms{3000, 18'000, 15}));
    EXPECT_EQ(instance.job_terms(1), (JobTerms{0, std::nullopt, 10}));
    EXPECT_EQ(instance.predecessors(2), (std::vector{1, 3}));
    EXPECT_EQ(instance.operation_terms(1), (OperationTerms{std::nullopt, 6000, 0, true}));
    EXPECT_EQ(instance.setup(1, instance.machine_terms(1).initial_family, 0), 1000);
    EXPECT_EQ(instance.machine_terms(0).unavailable.front(), (Period{48'000, 144'000}));
    EXPECT_EQ(instance.machine_terms(1).unavailable, (std::vector<Period>{{10'000, 15'000}}));
    EXPECT_EQ(shop_from(edited_shop(" 09:00", "")).instance.job_terms(0).due, 18 * 6000);
}

TEST(ShopFile, AFaultIsNamedWithItsLine) {
    const std::vector<std::array<const char*, 3>> cases{
        {"\"wait\"", "\"wiat\"", "f:6: unknown key \"wiat\""},
        {"\"due\"", "\"Due\"", "f:4: unknown key \"Due\""},
        {"\"objective\"", "\"goal\"", "f:1: unknown key \"goal\""},
        {"\"jobs\"", R"("precedences": [], "jobs")", "f:3: unknown key \"precedences\""},
        {"\"release\": 30", "\"weight\": 3", "f:4: the key \"weight\" occurs twice"},
        {"\"Saw\": 15", "\"Sav\": 15", "f:7: unknown machine \"Sav\""},
        {"\"Booth\": 14", "\"Saw\": 14", "f:8: \"Saw\" occurs twice"},
        {"[\"1042\"", "[\"1043\"", R"(f:7: in "after": unknown job "1043")"},
        {"[\"Paint\"", "[\"Pain\"", R"(f:7: in "after": job "Frame" has no operation "Pain")"},
        {"\"Fit\"", "\"Cut\"", R"(f:7: job "Frame" already has an operation "Cut", in line 5)"},
        {": \"1042\"", ": \"Frame\"", "f:8: the job \"Frame\" is already in line 4"},
        {": \"Booth\"", ": \"Saw\"", "f:11: the machine \"Saw\" is already in line 10"},
        {"20.25}", R"(1}, "after": ["Fit"])", R"(cycle: job "Frame" operation "Paint" before)"},
        {"20.25", "-1", "f:5: in \"Saw\": -1 is negative"},
        {"20.25", "481", R"(f:10: job "Frame" operation "Cut" takes 481 minutes)"},
        {"{\"Saw\": 15}", "{}", R"(f:7: job "Frame" operation "Fit" has no machine)"},
        {"[100, 150]", "[150, 100]", "f:11: the period from"},
        {"09:00", "09:00Z", "f:4: \"2026-03-02 09:00Z\" has a time zone"},
        {R"("start": "2026-03-02 06:00",)", "", "f:4: dates and shifts need a \"start\""},
        {"Mon-Fri", "Workdays", "f:10: \"Workdays\" names no days"},
        {"tardiness", "lateness", "f:1: unknown objective \"lateness\""},
        {": 1,", ": 2, \"new\": 1,", "f:1: this shop file has format_version 2"},
        {R"("format": "flexshop-shop",)", "", "f:1: a shop file needs \"format\""}};
    for (const auto& [old_text, new_text, message] : cases) {
        EXPECT_TRUE(mentions(outcome(edited_shop(old_text, new_text)), message));
    }
    EXPECT_TRUE(mentions(warning_lines(edited_shop(": \"red\"", ": \"Red\"")),
                         "f:6: the family \"Red\" is in no setups"));
}

TEST(ShopFile, WritingKeepsAllAndTheFingerprintCoversIt) {
    const Problem problem = shop_from(edited_shop());
    const std::string written = format_problem(problem, "json");
    EXPECT_TRUE(mentions(written, R"("due": "2026-03-02 09:00", "weight": 1.5)"));
    EXPECT_EQ(fingerprint(shop_from(written)), fingerprint(problem));
    for (const auto& [old_text, new_text] :
         std::vector<std::array<const char*, 2>>{{"tardiness", "flow-time"},
                                                 {": 30", ": 31"},
                                                 {"09:00", "09:01"},
                                                 {"1.5", "15"},
                                                 {"true", "false"},
                                                 {": 60", ": 61"},
                                                 {"\"Paint\", [", "["},
                                                 {"14:00", "15:00"},
                                                 {"150]", "151]"},
                                                 {": \"white\"", ": \"red\""},
                                                 {": 45", ": 46"},
                                                 {R"("family": "red")", R"("family": "white")"}}) {
        EXPECT_NE(fingerprint(shop_from(edited_shop(old_text, new_text))), fingerprint(problem))
            << new_text;
    }
    EXPECT_TRUE(mentions(fault_of([&] { return format_problem(problem, "fjs"); }), "setups"));
}

TEST(ShopFile, DueDatesLeaveThePlainFingerprintUntilTheyAreTheObjective) {
    const Problem dated = shop_from(R"({"format": "flexshop-shop", "format_version": 1,
        "machines": [{"name": "M"}],
        "jobs": [{"name": "A", "due": 1.5, "operations": [{"name": "a", "options": {"M": 3}}]}]})");
    const std::string plain = fingerprint(shop_from("1 1\n1 1 1 3\n"));
    EXPECT_EQ(fingerprint(dated), plain);
    EXPECT_NE(fingerprint(with_objective(dated, Objective::tardiness)), plain);
}

TEST(SetupMatrices, GiveEachOperationAFamilyAndIgnoreWhatCannotRun) {
    const Instance instance =
        shop_from("1 2\n2 1 1 3 2 1 4 2 4\n\n9 5.5\n2 9\n1000000 1000000\n1000000 7\n").instance;
    EXPECT_EQ(instance.machine_terms(0).setups, (std::vector<Changeover>{{0, 1, 55}, {1, 0, 20}}));
    EXPECT_TRUE(instance.machine_terms(1).setups.empty());
    EXPECT_EQ(instance.operation_terms(1).family, 1);
}

TEST(ShopResult, KeepsItsValueItsDatesAndWhatAChartNeeds) {
    const Problem problem = shop_from(edited_shop());
    const Result result = greedy_result(problem);
    const std::string text = io::format_result_json(problem, "", result);
    // Frame ends at 265.25, which is 85.25 late, at a weight of 1.5.
    EXPECT_TRUE(mentions(text, "\"value\": 127.875,"));
    EXPECT_TRUE(mentions(text, R"("end": 265.25, "start_date": "2026-03-02 10:10:15")"));
    EXPECT_TRUE(mentions(text, R"({"job": "1042")"));

    const ClaimedResult claimed = parse_result(text, "r", problem);
    EXPECT_EQ(claimed.result.value(), result.value());
    EXPECT_EQ(claimed.result.lower_bound, result.lower_bound);
    EXPECT_EQ(claimed.false_value, std::nullopt);
    EXPECT_EQ(parse_result(io::format_result_csv(problem, result), "r", problem).result.schedule,
              result.schedule);

    const SavedResult saved = parse_saved_result(text, "r");
    EXPECT_EQ(saved.result.value(), result.value());
    EXPECT_EQ(saved.problem.instance.job_terms(0), problem.instance.job_terms(0));
    EXPECT_EQ(downtime_of(saved.problem, 1), downtime_of(problem, 1));
    EXPECT_EQ(saved.problem.labels.start, problem.labels.start);
}

TEST(ShopResult, IsMatchedByNameAndByDateToAShopThatHasChanged) {
    const Problem problem = shop_from(edited_shop());
    const std::string plan = io::format_result_json(problem, "", greedy_result(problem));
    std::string text = edited_shop("02 06:00", "02 05:00");
    text.replace(text.find("\"Fit\""), 5, "\"Mount\"");
    text.replace(text.find("[100, 150]"), 10, "[160, 210]");
    const Problem changed = shop_from(text);
    const Time before = parse_moment("2026-03-02 07:00", changed.labels);
    const Freeze freeze =
        replan_from_result(changed, plan, "r", before).problem.instance.constraints().freeze;
    EXPECT_EQ(freeze, (Freeze{12'000,
                              {Placement{0, 9000, 11'025}, Placement{1, 11'025, 25'025},
                               std::nullopt, Placement{0, 6000, 7200}}}));
    EXPECT_EQ(parse_moment("1.001", changed.labels), 101);
}

} // namespace
} // namespace flexshop::test

#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/verify.hpp"
#include "fuzz/corpus.hpp"
#include "io/support.hpp"
#include "support/instances.hpp"
#include "support/results.hpp"

namespace flexshop::test {
namespace {

Problem problem_with_awkward_names() {
    return parse_problem("job,operation,machine,duration\n"
                         "=SUM(A1),<b>&,\"Saw, \"\"big\"\"\",2.5\n"
                         "=SUM(A1),\"two\nlines\",100%_\\,0\n"
                         "=SUM(A1),''=x,007,0.25\n"
                         "\"# 5\",旋削,007,4\n",
                         "awkward.csv", {.warn = {}});
}

TEST(Conversion, KeepsRandomProblems) {
    Random random(1);
    for (int round = 0; round < 100; ++round) {
        Problem problem = make_problem("p", random_instance(random));
        problem.labels.decimals = round % 4;
        for (const std::string format : {"fjs", "json", "csv", "xlsx"}) {
            EXPECT_EQ(outcome(format_problem(problem, format), "p." + format), outline(problem));
        }
    }
}

TEST(Conversion, KeepsAwkwardNames) {
    const Problem problem = problem_with_awkward_names();
    EXPECT_EQ(problem.labels.operation_names,
              (std::vector<std::string>{"<b>&", "two\nlines", "'=x", "旋削"}));
    EXPECT_EQ(outcome(format_problem(problem, "json")), outline(problem));
    EXPECT_EQ(outcome(format_problem(problem, "csv")), outline(problem));
    EXPECT_EQ(outcome(format_problem(problem, "xlsx")), outline(problem));
    EXPECT_TRUE(mentions(format_problem(problem, "csv"), "\n'=SUM(A1),"));
}

TEST(ResultFile, JsonKeepsEveryField) {
    const ScratchFolder folder;
    const Problem problem = problem_with_awkward_names();
    const Result written = serial_result(problem);
    write_result(folder / "a.json", problem, written);
    const Result read = read_result(folder / "a.json", problem);
    EXPECT_EQ(read.settings, written.settings);
    EXPECT_EQ(read.schedule, written.schedule);
    EXPECT_EQ(read.ranks.at(0).migrants_accepted, 6);
    EXPECT_EQ(read.ranks.at(0).arrivals.at(0).makespan, 676);
    write_result(folder / "b.json", problem, read);
    EXPECT_EQ(read_file(folder / "b.json"), read_file(folder / "a.json"));
    EXPECT_TRUE(mentions(read_file(folder / "a.json"), "\"makespan\": 6.75,"));
}

TEST(ResultFile, NamesTheStrategyOnlyIfThereIsOne) {
    const ScratchFolder folder;
    const Problem problem = problem_with_awkward_names();
    Result result = serial_result(problem);
    write_result(folder / "a.json", problem, result);
    EXPECT_FALSE(mentions(read_file(folder / "a.json"), "strategy"));

    result.ranks.resize(2);
    result.ranks[0].strategy = "first";
    result.ranks[1].strategy = "second";
    write_result(folder / "a.json", problem, result);
    EXPECT_TRUE(mentions(read_file(folder / "a.json"), "\n  \"strategy\": \"first\",\n"));
    EXPECT_EQ(read_result(folder / "a.json", problem).ranks.at(0).strategy, "first");
    EXPECT_EQ(read_saved_result(folder / "a.json").result.ranks.at(1).strategy, "second");
}

TEST(ResultFile, OpensWithoutItsInstance) {
    const ScratchFolder folder;
    const Problem problem = problem_with_awkward_names();
    for (const char* name : {"awkward.csv", "other.JSON", "plan.xlsx"}) {
        write_result(folder / name, problem, serial_result(problem));
        const SavedResult saved = read_saved_result(folder / name);
        EXPECT_EQ(saved.problem.name, "awkward");
        EXPECT_EQ(outline(saved.problem), outline(problem));
        EXPECT_EQ(saved.result.schedule, serial_result(problem).schedule);
        EXPECT_EQ(saved.result.makespan, 675);
    }
    EXPECT_EQ(read_saved_result(folder / "other.JSON").fingerprint, fingerprint(problem));
    EXPECT_TRUE(mentions(fault_of([&] { check_result_path(folder / "r.txt"); }), ".json or .csv"));
}

// The file must never change: results of format 1 open in every later release.
TEST(ResultFile, FormatOneOpens) {
    const auto data = fuzz::tests_folder() / "io/data";
    const Problem problem = read_problem(data / "format-1-instance.csv");
    const Result result = read_result(data / "format-1-result.json", problem);
    EXPECT_EQ(find_violation(problem, result.schedule, result.makespan), std::nullopt);
    EXPECT_EQ(result.makespan, 140);
    EXPECT_EQ(result.stopped_by, StopReason::generations);
    EXPECT_EQ(result.settings.seed, 7U);
    EXPECT_EQ(result.settings.prove, Proving::off);
    EXPECT_EQ(result.bound_by, BoundSource::static_bound);
    EXPECT_EQ(result.ranks.size(), 2U);
    EXPECT_EQ(read_saved_result(data / "format-1-result.json").fingerprint, fingerprint(problem));
}

Result result_from(const std::string& text) {
    return parse_result(text, "r", parse_problem("1 2\n2 1 0 3 1 1 2\n", "f.fjs")).result;
}

TEST(ResultFile, AForeignResultNeedsOnlyMakespanAndSchedule) {
    for (const char* text : {R"({"solver": {"x": [1]}, "improvements": [[0, 9]], "schedule": [
             {"job": "1", "operation": 2, "machine": 1.0, "start": 3.0, "end": 5, "note": ""},
             {"job": 1, "operation": 1, "machine": 0, "start": 0, "end": 3}], "makespan": 5.0})",
                             "End;Start;Machine;Operation;Job\r\n5;3,0;1;2;1\r\n3;0;0;1;1\r\n"}) {
        const Result result = result_from(text);
        EXPECT_EQ(result.schedule, (Schedule{{0, 0, 3}, {1, 3, 5}}));
        EXPECT_EQ(result.makespan, 5);
        EXPECT_EQ(result.improvements.at(0).makespan, 5);
        EXPECT_FALSE(result.optimal());
    }
}

std::string foreign_result(const std::string& more) {
    return "{" + more + R"(, "makespan": 5, "schedule": [
        {"job": 1, "operation": 1, "machine": 0, "start": 0, "end": 3},
        {"job": 1, "operation": 2, "machine": 1, "start": 3, "end": 5}]})";
}

TEST(ResultFile, ValuesThatAreNotUsedCannotGetItRefused) {
    for (const char* more :
         {R"("gap": NaN, "objective": 1e999)", R"("status": {"code": 4})",
          R"("lower_bound": "n/a")", R"("lower_bound": -Infinity)", R"("format_version": "beta")",
          R"("precedences": [])", R"("rank_reports": [7], "seed": -1, "seconds": "1 min")",
          R"("stats": {"N": 1, "n": 2, "makespan": 0.123456789})",
          "\"note\": \"Zo\xc3\xab Zo\xeb\""}) {
        EXPECT_EQ(result_from(foreign_result(more)).makespan, 5) << more;
        EXPECT_EQ(parse_saved_result(foreign_result(more), "r").result.makespan, 5) << more;
    }
}

TEST(ResultFile, AnExtremeNumberIsPassedOverWhereverItLies) {
    for (const std::string& number :
         std::vector<std::string>{"NaN", "-Infinity", "-1E+999", std::string(310, '9')}) {
        for (std::size_t spaces = 200; spaces < 330; ++spaces) {
            const std::string text = foreign_result(std::string(200, ' ') + "\"gap\": " + number +
                                                    std::string(spaces, ' '));
            ASSERT_EQ(result_from(text).makespan, 5) << text;
        }
    }
}

TEST(ResultFile, ABoundOfAnyDigitsIsRoundedDown) {
    EXPECT_EQ(result_from(foreign_result(R"("lower_bound": 4.99999999999873)")).lower_bound, 4);
    EXPECT_EQ(result_from(foreign_result(R"("lower_bound": -1e30)")).lower_bound, 0);
    EXPECT_GT(result_from(foreign_result(R"("lower_bound": 1e30)")).lower_bound, 5);
}

TEST(ResultFile, PlainRowsAreHeldToTheRulesOfJson) {
    const std::string first = R"({"job": 1, "operation": 1, "machine": 0, "start": 0, "end": 3})";
    const std::string head = "{\"makespan\": 5, \"schedule\": [\n" + first + ",\n";
    for (const char* start : {"03", "3.", ".3"}) {
        std::string text = head + R"({"job": 1, "operation": 2, "machine": 1, "start": )";
        text.append(start).append(R"(, "end": 5},)").append(first).append("]}");
        EXPECT_TRUE(mentions(fault_of([&] { return result_from(text); }), "r:3: not valid JSON"));
    }
    EXPECT_TRUE(
        mentions(fault_of([&] { return result_from(head + "]}"); }), "r:3: not valid JSON"));
    EXPECT_TRUE(mentions(
        fault_of<ScheduleMismatch>([&] { return result_from(head + "\n" + first + "]}"); }),
        R"(r:4: job "1" operation "1" is scheduled twice, first in line 2)"));
}

TEST(ResultFile, ALongResultComesBackFromItsParts) {
    const ScratchFolder folder;
    Random random(1);
    const Problem problem = make_problem(
        "p", random_instance(random, {.jobs = 2000, .operations_per_job = 50, .longest = 999}));
    const Result result = serial_result(problem);
    for (const char* name : {"r.json", "r.csv"}) {
        write_result(folder / name, problem, result);
        EXPECT_GT(read_file(folder / name).size(), 1U << 20);
        EXPECT_TRUE(read_result(folder / name, problem).schedule == result.schedule) << name;
    }
}

TEST(ResultFile, ALateCheckpointDoesNotReplaceTheFinalResult) {
    const ScratchFolder folder;
    const Problem problem = problem_with_awkward_names();
    const ResultWriter writer(folder / "r.json", problem);
    Result result = serial_result(problem);
    const auto seed_on_disk = [&] { return read_result(folder / "r.json", problem).settings.seed; };
    result.settings.seed = 1;
    writer.write_checkpoint(result);
    EXPECT_EQ(seed_on_disk(), 1U);
    writer.end_checkpoints();
    result.settings.seed = 2;
    writer.write(result);
    result.settings.seed = 3;
    writer.write_checkpoint(result);
    EXPECT_EQ(seed_on_disk(), 2U);
    EXPECT_EQ(folder.entries(), 1);
}

TEST(ResultFile, RowsThatDoNotFitAreAMismatch) {
    const auto mismatch = [](const std::string& row) {
        return fault_of<ScheduleMismatch>(
            [&] { return result_from("job,operation,machine,start,end\n1,1,0,0,3\n" + row); });
    };
    EXPECT_EQ(mismatch(""), "r: job 1 operation 2 is missing from the schedule");
    EXPECT_TRUE(mentions(mismatch("1,1,0,0,3"), "scheduled twice, first in line 2"));
    EXPECT_TRUE(
        mentions(mismatch("1,3,1,3,5"), R"(r:3: job "1" operation "3" is not in the instance)"));
    EXPECT_TRUE(mentions(mismatch("4294967297,2,1,3,5"), "is not in the instance"));
    EXPECT_TRUE(mentions(mismatch("1,2,2,3,5"), "cannot run on machine \"2\""));
    EXPECT_TRUE(mentions(mismatch("1,2,1,3,5.5"), "does not take as long"));
}

TEST(ResultFile, WhatCannotBeReadIsAnInputError) {
    for (const auto& [text, message] : std::vector<std::pair<std::string, const char*>>{
             {"{\"schedule\": [[1]],\n\"format_version\": 2}",
              "r:2: this result has format_version 2"},
             {R"({"schedule": []})", "\"makespan\" is missing"},
             {R"({"makespan": 5, "schedule": 3})", "expected a list"},
             {"{\"makespan\": 5, \"schedule\": [\n{\"job\": 1}]}", "r:2: \"operation\" is missing"},
             {"{\"makespan\": 5,\n\"sched", "r:2: not valid JSON"},
             {"job,operation,machine,duration\n1,1,1,1\n", "there is no column \"start\""},
         }) {
        const std::string& bytes = text;
        EXPECT_TRUE(mentions(fault_of([&] { return result_from(bytes); }), message));
    }
}

} // namespace
} // namespace flexshop::test

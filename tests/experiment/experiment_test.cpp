#include "flexshop/experiment/experiment.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/report/tables.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace flexshop {
namespace {

/// Each instance is one operation, so a run can be given any makespan by starting that late.
class ExperimentFolder : public ::testing::Test {
protected:
    using Delay = std::function<Time(const RunTask&)>;

    void SetUp() override { std::filesystem::create_directories(root); }
    void TearDown() override { std::filesystem::remove_all(root); }

    Plan plan_of(int instances, const std::vector<std::string>& variants, int runs) const {
        Plan plan{.runs = runs};
        for (int index = 0; index < instances; ++index) {
            plan.instances.push_back(root / ("shop" + std::to_string(index) + ".fjs"));
            write_file_atomically(plan.instances.back(),
                                  "1 1\n1 1 1 " + std::to_string(10 * (index + 1)) + "\n");
        }
        for (const std::string& name : variants) {
            plan.variants.push_back({name});
        }
        return plan;
    }

    static Result result_with_delay(const Instance& instance, Time delay) {
        const Time end = delay + instance.shortest_duration(0);
        return {.schedule = {{0, delay, end}},
                .makespan = end,
                .stopped_by = StopReason::generations,
                .seconds = 2,
                .improvements = {{0.5, end}},
                .ranks = {{}}};
    }

    /// Collects the outcomes last to first, and returns how many runs there were to do.
    std::size_t run(const Plan& plan, const Delay& delay, std::size_t most = SIZE_MAX) const {
        Experiment experiment(plan, folder, Experiment::Access::write, [](const std::string&) {});
        experiment.start({.lower_bounds = std::vector<Time>(plan.instances.size())});
        std::vector<RunTask> tasks;
        while (tasks.size() < most && experiment.backlog().waiting(1) > 0) {
            tasks.insert(tasks.begin(), *experiment.next_task(1));
        }
        for (const RunTask& task : tasks) {
            const Instance& instance = experiment.instance(task.instance);
            experiment.collect(
                *conclude_run(task, instance, result_with_delay(instance, delay(task))));
        }
        experiment.finish();
        return tasks.size();
    }

    std::filesystem::path root = std::filesystem::path(::testing::TempDir()) /
                                 ("flexshop-experiment-" + std::to_string(::getpid()));
    std::string folder = root / "out";
    Delay no_delay = [](const RunTask&) { return 0; };
};

TEST_F(ExperimentFolder, SummarisesACell) {
    const std::vector<Time> delays{32, 30, 31, 35, 30};
    run(plan_of(1, {"a"}, 5), [&](const RunTask& task) { return delays[task.run - 1]; });
    const Study study = load_study(folder);
    const StudyCell& cell = study.cells.at(0);
    EXPECT_EQ(cell.best, 40);
    EXPECT_EQ(cell.mean, 41.6);
    EXPECT_EQ(cell.worst, 45);
    EXPECT_NEAR(*cell.stddev, 2.073644135332772, 1e-14); // numpy.std(ddof=1)
    EXPECT_DOUBLE_EQ(cell.mean_seconds_to_best, 0.5);
    EXPECT_EQ(cell.gap, std::nullopt);
    EXPECT_FALSE(study.comparison);

    // Of the two best runs the first is kept, although it finished later.
    EXPECT_EQ(cell.best_schedule, "best/shop0.a.run2.json");
    EXPECT_EQ(read_saved_result(folder + "/" + cell.best_schedule).result.makespan, 40);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder + "/best"), {}), 1);
}

TEST_F(ExperimentFolder, SummarisesWhatTheRunsProved) {
    // Every value is 40. Variant a proves it in two of its three runs; b keeps the static bound.
    Experiment experiment(plan_of(1, {"a", "b"}, 3), folder, Experiment::Access::write, {});
    experiment.start({.lower_bounds = {10}});
    while (const auto task = experiment.next_task(1)) {
        Result result = result_with_delay(experiment.instance(0), 30);
        result.bounds = {{0, 10}};
        if (task->variant == 0) {
            result.bounds.push_back(
                std::vector<BoundRise>{{0.25, 40}, {1.5, 40}, {1, 20}}.at(task->run - 1));
        }
        result.lower_bound = result.bounds.back().bound;
        experiment.collect(*conclude_run(*task, experiment.instance(0), result));
    }
    experiment.finish();

    const Study study = load_study(folder);
    EXPECT_EQ(study.runs.at(0).seconds_to_proof, 0.5);
    EXPECT_EQ(study.runs.at(2).seconds_to_proof, std::nullopt);
    EXPECT_EQ(study.runs.at(2).lower_bound, 20);
    EXPECT_EQ(study.runs.at(3).lower_bound, 10);
    EXPECT_NEAR(study.cells.at(0).bound_ratio.value(), std::cbrt(0.5), 1e-12);
    const auto tables = study_tables(study);
    const std::string text = to_markdown(*std::ranges::find(tables, "proofs", &Table::name));
    for (const char* row :
         {"| a         |         1 |    3 |      2 |        0.667 |        1.000 |      0.7937 |",
          "| b         |         1 |    3 |      0 |        0.000 |              |      0.2500 "
          "|"}) {
        EXPECT_NE(text.find(row), std::string::npos) << text;
    }
}

TEST_F(ExperimentFolder, EqualDifferencesOfMeansAreTies) {
    // Every difference is a third, which subtracting rounded means would not give alike.
    run(plan_of(6, {"a", "b"}, 3), [](const RunTask& task) {
        return task.run == 1 && task.variant == (task.instance == 0 ? 0 : 1) ? 1 : 0;
    });
    const Comparison comparison = load_study(folder).comparison.value();
    EXPECT_DOUBLE_EQ(comparison.mean_ranks[0], 7.0 / 6);
    const PairwiseTest& pair = comparison.pairs.at(0);
    EXPECT_EQ((std::vector{pair.wins, pair.ties, pair.losses}), (std::vector{5, 0, 1}));
    EXPECT_EQ(pair.statistic, 3.5);
    EXPECT_EQ(pair.p, 14.0 / 64);
}

TEST_F(ExperimentFolder, DoesOnlyWhatIsMissing) {
    EXPECT_EQ(run(plan_of(2, {"a"}, 3), no_delay, 4), 4U);
    EXPECT_EQ(load_study(folder).planned_runs, 6);
    EXPECT_EQ(run(plan_of(2, {"a"}, 3), no_delay), 2U);
    EXPECT_EQ(run(plan_of(2, {"a"}, 2), no_delay), 0U);
    EXPECT_EQ(load_study(folder).planned_runs, 6);
    EXPECT_EQ(run(plan_of(3, {"b", "a"}, 4), no_delay), 18U);
    const Study study = load_study(folder);
    EXPECT_EQ(study.runs.size(), 24U);
    EXPECT_EQ(study.variants[0].name, "a");
}

TEST_F(ExperimentFolder, ComparesOnlyWhereAllVariantsHaveRuns) {
    run(plan_of(3, {"a"}, 1), no_delay);
    run(plan_of(2, {"b"}, 1), no_delay);
    EXPECT_EQ(load_study(folder).comparison->instances, 2);
}

TEST_F(ExperimentFolder, RecordsNeitherAWrongScheduleNorAnInterruptedRun) {
    const Experiment experiment(plan_of(1, {"a"}, 1), "", Experiment::Access::inspect, {});
    Result result = result_with_delay(experiment.instance(0), 0);
    result.stopped_by = StopReason::signal;
    EXPECT_FALSE(conclude_run({}, experiment.instance(0), result));
    result.stopped_by = StopReason::time_limit;
    result.schedule[0].start = 1;
    EXPECT_THROW(static_cast<void>(conclude_run({}, experiment.instance(0), result)),
                 std::logic_error);
}

TEST_F(ExperimentFolder, NamesStayTextInEveryFormat) {
    const std::string name = "=a_b & 5% <i>|\"x\",[y]";
    run(plan_of(1, {name, "plain"}, 1), no_delay);
    const Table table = study_tables(load_study(folder)).at(0);
    const auto holds = [](const std::string& text, const std::string& part) {
        return text.find(part) != std::string::npos;
    };
    EXPECT_PRED2(holds, to_csv(table), "," + csv_field(name) + ",1,10,10,,10,");
    EXPECT_PRED2(holds, to_markdown(table), R"(| =a\_b &amp; 5% &lt;i\>\|"x",\[y\] |)");
    EXPECT_PRED2(holds, to_latex(table),
                 R"(& =a\_b \& 5\% \textless{}i\textgreater{}\textbar{}\texttt{\char34}x)");

    // The plan that the folder keeps describes the same experiment.
    const std::string kept = folder + "/plan.toml";
    EXPECT_EQ(run(parse_plan(read_file(kept), kept), no_delay), 0U);
}

TEST(StudyTables, SetPublishedValuesBesideOurs) {
    Study study{.publications = {{"old", "Someone (2017)"}}, .variants = {{"ours"}}};
    study.instances.push_back({.name = "mk",
                               .known_name = "suite/mk",
                               .known_lower = 200,
                               .best_known = 200,
                               .published = {{"old", 190, std::nullopt, "impossible"}}});
    study.cells.push_back({.runs = 2, .best = 250, .mean = 260});
    const auto tables = study_tables(study);
    ASSERT_EQ(tables.size(), 5U);
    EXPECT_EQ(to_csv(tables[0]), "suite,algorithm,instances,at_best_known,gap,mean_gap,rpd\n"
                                 "suite,ours,1,0,25,30,20\n"
                                 "suite,old (published),1,1,-5,,-5.26315789473684\n");
    EXPECT_NE(to_latex(tables[0]).find("includes 190 on mk, which is below"), std::string::npos);
    EXPECT_EQ(to_markdown(tables[2]), R"(## Beside the published results

| Instance | Known | ours best | ours mean | published old best |
| -------- | ----: | --------: | --------: | -----------------: |
| mk       |   200 |   **250** |    260.00 |                190 |

Published old: Someone (2017).

The published 190 of old on mk is impossible.
)");
}

} // namespace
} // namespace flexshop

#include "report/study_plots.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace flexshop::plots {
namespace {

StudyRun run_with(const std::vector<CurvePoint>& improvements) {
    return {.makespan = improvements.back().makespan,
            .seconds = improvements.back().seconds,
            .improvements = improvements};
}

void add_plotted_cell(Study& study, int instance, int variant, const std::vector<StudyRun>& runs) {
    StudyCell cell{.instance = instance,
                   .variant = variant,
                   .first_run = static_cast<int>(study.runs.size()),
                   .runs = static_cast<int>(runs.size()),
                   .best = runs.front().makespan};
    for (const StudyRun& run : runs) {
        cell.best = std::min(cell.best, run.makespan);
        cell.mean += run.makespan / cell.runs;
        study.runs.push_back(run);
    }
    study.cells.push_back(cell);
}

TEST(BoundCurve, IsTheMedianOfTheRunsBounds) {
    std::vector<StudyRun> runs(3, {.lower_bound = 10});
    EXPECT_TRUE(bound_over_time(runs).empty());
    runs[0].bounds = {{0, 10}, {1, 14}, {4, 20}};
    runs[1].bounds = {{0, 10}, {2, 12}, {3, 18}};
    std::vector<std::pair<double, double>> curve;
    for (const CurvePoint& point : bound_over_time(runs)) {
        curve.emplace_back(point.seconds, point.makespan);
    }
    EXPECT_EQ(curve, (decltype(curve){{0, 10}, {2, 12}, {3, 14}, {4, 18}}));
}

TEST(BoxPlot, FollowsTukey) {
    const Box box = box_of({30, 1, 2, 3, 4, 5, 6, 7, 9, 30});
    EXPECT_EQ(box.count, 10);
    EXPECT_EQ(box.levels, (std::array{1.0, 3.25, 5.5, 8.5, 9.0}));
    EXPECT_EQ(box.outliers, std::vector{30.0});
}

TEST(BoxPlot, OfOneValueIsALine) {
    const Box box = box_of({7});
    EXPECT_EQ(box.levels, (std::array{7.0, 7.0, 7.0, 7.0, 7.0}));
    EXPECT_TRUE(box.outliers.empty());
}

TEST(BoxPlot, KeepsTheExtremesOfManyOutliers) {
    std::vector<double> values(10'000, 500);
    std::iota(values.begin(), values.begin() + 1000, 0);
    const Box box = box_of(values);
    ASSERT_EQ(box.outliers.size(), 24U);
    EXPECT_EQ(box.outliers.front(), 0);
    EXPECT_EQ(box.outliers.back(), 999);
}

TEST(SpreadOverTime, StartsWhenAllRunsHaveAScheduleAndKeepsEndedRuns) {
    const std::vector runs{run_with({{1, 90}, {3, 50}}), run_with({{2, 80}, {9, 40}}),
                           run_with({{0.5, 70}})};
    std::vector<std::array<double, 4>> curve;
    for (const Spread& point : spread_over_time(runs)) {
        curve.push_back({point.seconds, point.lower_quartile, point.median, point.upper_quartile});
    }
    EXPECT_EQ(curve, (std::vector<std::array<double, 4>>{
                         {2, 75, 80, 85}, {3, 60, 70, 75}, {9, 45, 50, 60}}));
}

TEST(SpreadOverTime, ThinsALongHistoryWithoutShowingAnythingEarly) {
    std::vector<CurvePoint> history(1000);
    for (int second = 0; second < 1000; ++second) {
        history[second] = {1.0 * second, 2000.0 - second};
    }
    const std::vector<Spread> curve = spread_over_time(std::vector{run_with(history)});
    EXPECT_LE(curve.size(), 32U);
    for (const Spread& point : curve) {
        EXPECT_EQ(point.median, 2000 - static_cast<int>(point.seconds));
    }
    EXPECT_EQ(curve.front().median, 2000);
    EXPECT_EQ(curve.back().median, 1001);
}

TEST(OverallGaps, WeighInstancesEquallyAndSkipIncompleteOnes) {
    Study study{.instances = {{.best_known = 100}, {}, {}, {}}, .variants = {{"a"}, {"b"}}};
    add_plotted_cell(study, 0, 0, {run_with({{1, 150}, {2, 110}}), run_with({{1, 130}})});
    add_plotted_cell(study, 0, 1, {run_with({{1, 105}})});
    add_plotted_cell(study, 1, 0, {run_with({{1, 10}})});
    add_plotted_cell(study, 1, 1, {run_with({{1, 12}})});
    add_plotted_cell(study, 2, 0, {run_with({{1, 999}})});
    add_plotted_cell(study, 3, 0, {run_with({{1, 0}})});
    add_plotted_cell(study, 3, 1, {run_with({{1, 0}})});

    const OverallGaps overall = overall_gaps(study);
    EXPECT_EQ(overall.instances, 2);
    EXPECT_EQ(overall.without_best_known, 1);
    ASSERT_EQ(overall.variants.size(), 2U);
    ASSERT_EQ(overall.variants[0].curve.size(), 2U);
    EXPECT_DOUBLE_EQ(overall.variants[0].curve[0].gap, (40 + 0) / 2.0);
    EXPECT_DOUBLE_EQ(overall.variants[0].curve[1].gap, (20 + 0) / 2.0);
    EXPECT_DOUBLE_EQ(overall.variants[1].box.levels[2], (5 + 20) / 2.0);
}

TEST(OverallGaps, AreEmptyWithoutRuns) {
    EXPECT_TRUE(overall_gaps({.instances = {{}}, .variants = {{"a"}}}).variants.empty());
}

} // namespace
} // namespace flexshop::plots

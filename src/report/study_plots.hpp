#pragma once

#include "flexshop/experiment/study.hpp"

#include <array>
#include <span>
#include <vector>

/// Reduces any number of runs to the few numbers that a plot needs.
namespace flexshop::plots {

/// Tukey's box plot. Quartiles interpolate linearly, as R and NumPy do by default.
struct Box {
    int count = 0;
    /// Lower whisker, lower quartile, median, upper quartile and upper whisker.
    std::array<double, 5> levels{};
    /// Distinct and sorted. Thinned if they are many, always keeping both extremes.
    std::vector<double> outliers;
};

/// `values` must not be empty.
[[nodiscard]] Box box_of(std::vector<double> values);

/// The best makespans so far of several runs, at one moment.
struct Spread {
    double seconds = 0;
    double lower_quartile = 0;
    double median = 0;
    double upper_quartile = 0;
};

/// From when all runs have a schedule to the last change, at a bounded number of moments. A run
/// that has ended keeps its result. `runs` must not be empty.
[[nodiscard]] std::vector<Spread> spread_over_time(std::span<const StudyRun> runs);

/// The median of the runs' lower bounds so far, likewise. Empty if no run's bound rose.
[[nodiscard]] std::vector<CurvePoint> bound_over_time(std::span<const StudyRun> runs);

struct GapPoint {
    double seconds = 0;
    double gap = 0;
};

/// One variant over many instances, which all weigh the same however many runs they have.
struct VariantGaps {
    /// Of each instance's mean gap.
    Box box;
    /// The mean of those over time.
    std::vector<GapPoint> curve;
    double longest_seconds = 0;
};

/// Gaps in percent to the best-known makespan, or without one to the study's best.
struct OverallGaps {
    /// Those on which every variant has runs and the reference is not 0.
    int instances = 0;
    int without_best_known = 0;
    /// By variant; empty without such instances.
    std::vector<VariantGaps> variants;
};

[[nodiscard]] OverallGaps overall_gaps(const Study& study);

[[nodiscard]] std::span<const StudyRun> runs_of(const Study& study, const StudyCell& cell);

/// The cells of each instance that has any.
[[nodiscard]] std::vector<std::span<const StudyCell>> cells_by_instance(const Study& study);

} // namespace flexshop::plots

#pragma once

#include "flexshop/model/result.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// An experiment folder, loaded and analysed: plain data for tables and charts. Values and bounds
/// are those of each instance's objective, in the user's units; gaps are in percent. Names
/// are the user's text, not yet escaped.
namespace flexshop {

/// One line of description, such as {"Processor", "Intel Xeon"}.
struct Fact {
    std::string name;
    std::string value;
};

/// What a paper reports for an instance.
struct PublishedValue {
    /// An entry of Study::publications.
    std::string algorithm;
    double best = 0;
    std::optional<double> mean;
    /// A caveat, or empty.
    std::string note;
};

struct StudyInstance {
    /// Unique in the study.
    std::string name;
    std::string fingerprint;
    int jobs = 0;
    int machines = 0;
    int operations = 0;
    /// Values have at most this many decimal places.
    int decimals = 0;
    /// The static bound. A run may prove a higher one.
    double lower_bound = 0;
    /// Such as "brandimarte/mk01"; empty unless it is a public instance.
    std::string known_name;
    std::optional<double> known_lower;
    std::optional<double> best_known;
    std::vector<PublishedValue> published;
    /// The result file of the best run of any variant, relative to the folder; empty if none.
    std::string best_schedule;
    Objective objective = Objective::makespan;
};

/// An algorithm with its settings.
struct StudyVariant {
    /// Unique in the study: the `algorithm` column of the tables.
    std::string name;
    /// The flags of `solve` that give these settings.
    std::string description;
};

struct CurvePoint {
    double seconds = 0;
    double makespan = 0;
};

struct StudyRun {
    /// Indices into Study::instances and Study::variants.
    int instance = 0;
    int variant = 0;
    /// Counts from 1.
    int run = 0;
    std::uint64_t seed = 0;
    double makespan = 0;
    double seconds = 0;
    double seconds_to_best = 0;
    StopReason stopped_by = StopReason::running;
    /// Those of rank 0.
    std::int64_t generations = 0;
    /// Summed over the run's ranks.
    std::int64_t iterations = 0;
    std::int64_t evaluations = 0;
    /// Thinned, with strictly falling values. Never empty; the last is the run's value.
    std::vector<CurvePoint> improvements;
    /// The objective's value where that is not the makespan.
    std::optional<double> weighted_sum;
    /// The best that the run proved.
    double lower_bound = 0;
    /// When its value and its bound met, if they did.
    std::optional<double> seconds_to_proof;
    /// Thinned, and strictly rising to `lower_bound`. Empty if that is the static bound.
    std::vector<CurvePoint> bounds;

    [[nodiscard]] double value() const { return weighted_sum.value_or(makespan); }
};

/// The finished runs of one variant on one instance; there is at least one.
struct StudyCell {
    int instance = 0;
    int variant = 0;
    /// Its runs are Study::runs[first_run] and the `runs` - 1 after it.
    int first_run = 0;
    int runs = 0;
    double best = 0;
    double mean = 0;
    /// Of the sample, dividing by runs - 1; none for a single run.
    std::optional<double> stddev;
    double worst = 0;
    double mean_seconds = 0;
    double mean_seconds_to_best = 0;
    /// The next four need a best-known value. Hits are runs that reach or beat it.
    std::optional<int> hits;
    /// 100 × (best − known) / known, and the same of the mean.
    std::optional<double> gap;
    std::optional<double> mean_gap;
    /// 100 × (best − known) / best.
    std::optional<double> rpd;
    /// The result file of the best run, relative to the folder; empty if the folder lacks it.
    std::string best_schedule;
    /// The highest lower bound of its runs.
    double best_bound = 0;
    /// The runs that were proved optimal, and the mean over those.
    int proved = 0;
    std::optional<double> mean_seconds_to_proof;
    /// The geometric mean of the runs' bounds over the best known bound, or without one, over the
    /// highest of any run on the instance. None if that is 0.
    std::optional<double> bound_ratio;
};

struct FriedmanTest {
    /// Corrected for ties.
    double chi_squared = 0;
    int degrees_of_freedom = 0;
    double p = 1;
};

/// A two-sided Wilcoxon signed-rank test between two variants, paired by instance.
struct PairwiseTest {
    int first = 0;
    int second = 0;
    /// Instances on which the first variant is better, equal and worse.
    int wins = 0;
    int ties = 0;
    int losses = 0;
    /// The smaller of the two rank sums.
    double statistic = 0;
    double p = 1;
    /// After Holm's correction for all pairs.
    double adjusted_p = 1;
};

/// The variants compared by their mean values, on the instances where all of them have runs.
struct Comparison {
    int instances = 0;
    /// By variant; 1 is best.
    std::vector<double> mean_ranks;
    FriedmanTest friedman;
    /// All pairs; with over 100 variants, the one of best mean rank against each other.
    std::vector<PairwiseTest> pairs;
};

struct Study {
    std::string title;
    std::vector<Fact> settings;
    std::vector<Fact> environment;
    /// The published algorithms that have a value for one of the instances, each with its source.
    std::vector<Fact> publications;
    std::vector<StudyInstance> instances;
    std::vector<StudyVariant> variants;
    /// More than runs.size() in a folder that is not finished.
    std::int64_t planned_runs = 0;
    /// Sorted by instance, variant and run. May be empty, or hold 100,000 and more.
    std::vector<StudyRun> runs;
    /// Sorted by instance and variant.
    std::vector<StudyCell> cells;
    /// None with a single variant, or with no instance on which all have runs.
    std::optional<Comparison> comparison;
    /// Lines of the journal that could not be used. Their runs count as missing.
    std::size_t damaged_lines = 0;
};

/// Reads a finished or partial experiment folder; needs no instance file. Throws InputError.
[[nodiscard]] Study load_study(const std::string& folder);

} // namespace flexshop

#include "flexshop/experiment/study.hpp"

#include "experiment/study_description.hpp"
#include "flexshop/experiment/statistics.hpp"
#include "flexshop/io/known_instances.hpp"
#include "io/lists.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace flexshop {
namespace {

constexpr int most_variants_in_all_pairs = 100;

/// A mean as a fraction. Rank tests turn on ties, and means or differences of means that are
/// equal must come out equal; so each is rounded once, in its only division.
struct ExactMean {
    long double ticks = 0;
    long double runs = 0;
    long double ticks_per_unit = 1;

    [[nodiscard]] double value() const {
        return static_cast<double>(ticks / (runs * ticks_per_unit));
    }
    [[nodiscard]] double minus(const ExactMean& other) const {
        return static_cast<double>((ticks * other.runs - other.ticks * runs) /
                                   (runs * other.runs * ticks_per_unit));
    }
};

/// By instance and variant.
using MeanGrid = std::vector<std::vector<ExactMean>>;

StudyCell summarise_cell(std::span<const StudyRun> runs, double mean,
                         std::optional<double> best_known) {
    const auto count = static_cast<double>(runs.size());
    StudyCell cell{.instance = runs[0].instance,
                   .variant = runs[0].variant,
                   .runs = static_cast<int>(runs.size()),
                   .best = runs[0].value(),
                   .mean = mean,
                   .worst = runs[0].value()};
    double squares = 0;
    double seconds_to_proofs = 0;
    for (const StudyRun& run : runs) {
        cell.best = std::min(cell.best, run.value());
        cell.worst = std::max(cell.worst, run.value());
        cell.mean_seconds += run.seconds / count;
        cell.mean_seconds_to_best += run.seconds_to_best / count;
        squares += std::pow(run.value() - mean, 2);
        cell.best_bound = std::max(cell.best_bound, run.lower_bound);
        cell.proved += run.seconds_to_proof ? 1 : 0;
        seconds_to_proofs += run.seconds_to_proof.value_or(0);
    }
    if (cell.proved > 0) {
        cell.mean_seconds_to_proof = seconds_to_proofs / cell.proved;
    }
    if (runs.size() > 1) {
        cell.stddev = cell.best == cell.worst ? 0 : std::sqrt(squares / (count - 1));
    }
    if (best_known) {
        cell.hits = std::count_if(runs.begin(), runs.end(),
                                  [&](const StudyRun& run) { return run.value() <= *best_known; });
        cell.gap = gap_percent(cell.best, *best_known);
        cell.mean_gap = gap_percent(mean, *best_known);
        cell.rpd = rpd_percent(cell.best, *best_known);
    }
    return cell;
}

void add_bound_ratios(Study& study) {
    std::vector<double> highest(study.instances.size());
    for (const StudyCell& cell : study.cells) {
        highest[cell.instance] = std::max(highest[cell.instance], cell.best_bound);
    }
    for (StudyCell& cell : study.cells) {
        const double reference =
            study.instances[cell.instance].known_lower.value_or(highest[cell.instance]);
        if (reference > 0) {
            double logarithms = 0;
            for (const StudyRun& run : std::span(study.runs).subspan(cell.first_run, cell.runs)) {
                logarithms += std::log(run.lower_bound / reference);
            }
            cell.bound_ratio = std::exp(logarithms / cell.runs);
        }
    }
}

PairwiseTest test_pair(const MeanGrid& grid, int first, int second) {
    PairwiseTest pair{.first = first, .second = second};
    std::vector<double> differences;
    for (const auto& means : grid) {
        const double difference = differences.emplace_back(means[first].minus(means[second]));
        ++(difference < 0 ? pair.wins : difference > 0 ? pair.losses : pair.ties);
    }
    const WilcoxonTest test = wilcoxon_test(differences);
    pair.statistic = test.statistic;
    pair.p = test.p;
    return pair;
}

std::optional<Comparison> compare_variants(MeanGrid grid, int variants) {
    std::erase_if(grid, [&](const auto& means) { return std::ssize(means) < variants; });
    if (variants < 2 || grid.empty()) {
        return std::nullopt;
    }
    const Blocks blocks =
        io::mapped(grid, [](const auto& means) { return io::mapped(means, &ExactMean::value); });
    Comparison comparison{static_cast<int>(grid.size()), mean_ranks(blocks), friedman_test(blocks)};
    const auto& ranks = comparison.mean_ranks;
    const auto leader = std::min_element(ranks.begin(), ranks.end()) - ranks.begin();
    for (int first = 0; first < variants; ++first) {
        for (int second = first + 1; second < variants; ++second) {
            if (variants <= most_variants_in_all_pairs || first == leader || second == leader) {
                comparison.pairs.push_back(test_pair(grid, first, second));
            }
        }
    }
    const auto adjusted = holm_adjusted(io::mapped(comparison.pairs, &PairwiseTest::p));
    for (std::size_t index = 0; index < adjusted.size(); ++index) {
        comparison.pairs[index].adjusted_p = adjusted[index];
    }
    return comparison;
}

/// What is planned, and any finished runs beyond it.
std::int64_t count_planned_runs(const FolderContents& contents) {
    const auto& instances = contents.manifest.instances;
    const auto& records = contents.journal.records;
    std::int64_t count = std::count_if(records.begin(), records.end(), [&](const auto& record) {
        return record.run > instances[record.instance].planned_runs[record.variant];
    });
    for (const InstanceEntry& instance : instances) {
        count = std::accumulate(instance.planned_runs.begin(), instance.planned_runs.end(), count);
    }
    return count;
}

void link_best_schedules(Study& study, const Manifest& manifest,
                         const std::filesystem::path& folder) {
    std::vector<double> best_of_instance(study.instances.size(), HUGE_VAL);
    for (StudyCell& cell : study.cells) {
        const auto best_run =
            std::find_if(study.runs.begin() + cell.first_run, study.runs.end(),
                         [&](const StudyRun& run) { return run.value() == cell.best; });
        const std::string file = manifest.schedule_file(cell.instance, cell.variant, best_run->run);
        if (std::filesystem::exists(folder / file)) {
            cell.best_schedule = file;
        }
        std::string& overall = study.instances[cell.instance].best_schedule;
        double& best = best_of_instance[cell.instance];
        if (cell.best < best || (cell.best == best && overall.empty())) {
            best = cell.best;
            overall = cell.best_schedule;
        }
    }
}

} // namespace

Study load_study(const std::string& folder) {
    const FolderContents contents = read_folder(folder);
    const Manifest& manifest = contents.manifest;
    const auto& records = contents.journal.records;
    Study study = describe_study(manifest);
    study.planned_runs = count_planned_runs(contents);
    study.damaged_lines = contents.unusable_lines;
    study.runs.reserve(records.size());

    MeanGrid grid(manifest.instances.size());
    for (std::size_t first = 0; first < records.size(); first = study.runs.size()) {
        const RunRecord& head = records[first];
        ExactMean mean{.ticks_per_unit = ticks_per_unit(manifest.instances[head.instance])};
        for (const RunRecord& record : std::span(records).subspan(first)) {
            if (record.instance != head.instance || record.variant != head.variant) {
                break;
            }
            study.runs.push_back(study_run(manifest, record));
            mean.ticks += record.value();
            mean.runs += 1;
        }
        study.cells.push_back(summarise_cell(std::span(study.runs).subspan(first), mean.value(),
                                             study.instances[head.instance].best_known));
        study.cells.back().first_run = static_cast<int>(first);
        grid[head.instance].push_back(mean);
    }
    add_bound_ratios(study);
    link_best_schedules(study, manifest, folder);
    study.comparison = compare_variants(std::move(grid), static_cast<int>(study.variants.size()));
    return study;
}

} // namespace flexshop

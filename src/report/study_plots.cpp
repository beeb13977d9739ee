#include "report/study_plots.hpp"

#include "flexshop/io/known_instances.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace flexshop::plots {
namespace {

constexpr int most_outliers = 24;
constexpr int moments_per_instance = 32;
constexpr int moments_overall = 120;

double quantile(const std::vector<double>& sorted, double share) {
    const double position = share * static_cast<double>(sorted.size() - 1);
    const double below = sorted[static_cast<std::size_t>(position)];
    const double above = sorted[static_cast<std::size_t>(std::ceil(position))];
    return below + (above - below) * (position - std::floor(position));
}

/// The curve must have begun by then.
double level_at(const std::vector<CurvePoint>& curve, double seconds) {
    const auto later =
        std::ranges::upper_bound(curve.begin() + 1, curve.end(), seconds, {}, &CurvePoint::seconds);
    return std::prev(later)->makespan;
}

/// The times at which that `curve` of a run changes, from when all have begun: all if they are few,
/// or else `most` that are evenly spaced on a logarithmic axis.
std::vector<double> moments_of(const std::vector<std::span<const StudyRun>>& groups, int most,
                               std::vector<CurvePoint> StudyRun::*curve = &StudyRun::improvements) {
    double first = 0;
    std::vector<double> times;
    for (const std::span<const StudyRun> runs : groups) {
        for (const StudyRun& run : runs) {
            if (!(run.*curve).empty()) {
                first = std::max(first, (run.*curve).front().seconds);
            }
            std::ranges::transform(run.*curve, std::back_inserter(times), &CurvePoint::seconds);
        }
    }
    std::erase_if(times, [&](double time) { return time < first; });
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    if (std::ssize(times) <= most) {
        return times;
    }
    const double last = times.back();
    const double low = std::max(times[1], last / 1e6);
    std::vector<double> chosen{first};
    for (int step = 0; step < most - 2; ++step) {
        chosen.push_back(low * std::pow(last / low, step / (most - 2.0)));
    }
    chosen.push_back(last);
    return chosen;
}

struct ComparedInstance {
    /// By variant.
    std::span<const StudyCell> cells;
    double reference = 0;
};

VariantGaps gaps_of_variant(const Study& study, const std::vector<ComparedInstance>& instances,
                            int variant) {
    VariantGaps gaps;
    std::vector<std::span<const StudyRun>> groups;
    std::vector<double> final_gaps;
    for (const ComparedInstance& instance : instances) {
        const StudyCell& cell = instance.cells[variant];
        final_gaps.push_back(gap_percent(cell.mean, instance.reference));
        for (const StudyRun& run : groups.emplace_back(runs_of(study, cell))) {
            gaps.longest_seconds = std::max(gaps.longest_seconds, run.seconds);
        }
    }
    gaps.box = box_of(std::move(final_gaps));
    for (const double seconds : moments_of(groups, moments_overall)) {
        double sum = 0;
        for (const ComparedInstance& instance : instances) {
            const StudyCell& cell = instance.cells[variant];
            for (const StudyRun& run : runs_of(study, cell)) {
                sum += gap_percent(level_at(run.improvements, seconds), instance.reference) /
                       cell.runs;
            }
        }
        gaps.curve.push_back({seconds, sum / static_cast<double>(instances.size())});
    }
    return gaps;
}

} // namespace

Box box_of(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    const double lower = quantile(values, 0.25);
    const double upper = quantile(values, 0.75);
    const double reach = 1.5 * (upper - lower);
    const auto first = std::lower_bound(values.begin(), values.end(), lower - reach);
    const auto last = std::upper_bound(values.begin(), values.end(), upper + reach);
    Box box{.count = static_cast<int>(values.size()),
            .levels = {std::min(*first, lower), lower, quantile(values, 0.5), upper,
                       std::max(*std::prev(last), upper)}};

    values.erase(first, last);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    const std::size_t kept = std::min<std::size_t>(values.size(), most_outliers);
    for (std::size_t index = 0; index < kept; ++index) {
        box.outliers.push_back(values[kept > 1 ? index * (values.size() - 1) / (kept - 1) : 0]);
    }
    return box;
}

std::vector<Spread> spread_over_time(std::span<const StudyRun> runs) {
    std::vector<Spread> curve;
    std::vector<double> bests(runs.size());
    for (const double seconds : moments_of({runs}, moments_per_instance)) {
        std::transform(runs.begin(), runs.end(), bests.begin(),
                       [&](const StudyRun& run) { return level_at(run.improvements, seconds); });
        std::sort(bests.begin(), bests.end());
        const Spread now{seconds, quantile(bests, 0.25), quantile(bests, 0.5),
                         quantile(bests, 0.75)};
        if (curve.empty() || now.lower_quartile != curve.back().lower_quartile ||
            now.median != curve.back().median ||
            now.upper_quartile != curve.back().upper_quartile) {
            curve.push_back(now);
        }
    }
    return curve;
}

std::vector<CurvePoint> bound_over_time(std::span<const StudyRun> runs) {
    std::vector<CurvePoint> curve;
    std::vector<double> bounds(runs.size());
    for (const double seconds : moments_of({runs}, moments_per_instance, &StudyRun::bounds)) {
        std::transform(runs.begin(), runs.end(), bounds.begin(), [&](const StudyRun& run) {
            return run.bounds.empty() ? run.lower_bound : level_at(run.bounds, seconds);
        });
        std::sort(bounds.begin(), bounds.end());
        if (const double median = quantile(bounds, 0.5);
            curve.empty() || median != curve.back().makespan) {
            curve.push_back({seconds, median});
        }
    }
    return curve;
}

OverallGaps overall_gaps(const Study& study) {
    OverallGaps overall;
    std::vector<ComparedInstance> instances;
    for (const std::span<const StudyCell> cells : cells_by_instance(study)) {
        const std::optional<double> best_known = study.instances[cells.front().instance].best_known;
        const double reference =
            best_known.value_or(std::ranges::min_element(cells, {}, &StudyCell::best)->best);
        if (cells.size() == study.variants.size() && reference > 0) {
            instances.push_back({cells, reference});
            overall.without_best_known += best_known ? 0 : 1;
        }
    }
    overall.instances = static_cast<int>(instances.size());
    for (int variant = 0; !instances.empty() && variant < std::ssize(study.variants); ++variant) {
        overall.variants.push_back(gaps_of_variant(study, instances, variant));
    }
    return overall;
}

std::span<const StudyRun> runs_of(const Study& study, const StudyCell& cell) {
    return std::span(study.runs).subspan(cell.first_run, cell.runs);
}

std::vector<std::span<const StudyCell>> cells_by_instance(const Study& study) {
    std::vector<std::span<const StudyCell>> groups;
    for (std::span rest(study.cells); !rest.empty(); rest = rest.subspan(groups.back().size())) {
        groups.emplace_back(rest.begin(), std::ranges::upper_bound(rest, rest.front().instance, {},
                                                                   &StudyCell::instance));
    }
    return groups;
}

} // namespace flexshop::plots

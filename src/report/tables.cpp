#include "flexshop/report/tables.hpp"

#include "flexshop/experiment/statistics.hpp"
#include "flexshop/io/known_instances.hpp"
#include "report/study_plots.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

namespace flexshop {
namespace {

constexpr const char* gap_note =
    "Gap is 100 × (makespan - best known) / best known. RPD is 100 × (best - best known) / best.";

/// Sums over the public instances of one suite, for one algorithm.
struct SuiteTotals {
    int instances = 0;
    int at_best_known = 0;
    double gap = 0;
    double rpd = 0;
    int with_mean = 0;
    double mean_gap = 0;

    void add(double best, std::optional<double> mean, double known) {
        ++instances;
        at_best_known += best <= known ? 1 : 0;
        gap += gap_percent(best, known);
        rpd += rpd_percent(best, known);
        if (mean) {
            ++with_mean;
            mean_gap += gap_percent(*mean, known);
        }
    }
};

Table overview_table(const Study& study) {
    Table table{"overview",
                "Means over each suite",
                {{"suite", "Suite"},
                 {"algorithm", "Algorithm"},
                 {"instances", "Instances", true},
                 {"at_best_known", "At best known", true},
                 {"gap", "Gap of best (%)", true},
                 {"mean_gap", "Gap of mean (%)", true},
                 {"rpd", "RPD (%)", true}}};
    table.notes = {gap_note};
    // By suite, variant and name. Published algorithms count as one variant after ours.
    std::map<std::tuple<std::string, int, std::string>, SuiteTotals> totals;
    const int published = static_cast<int>(study.variants.size());
    for (const std::span<const StudyCell> cells : plots::cells_by_instance(study)) {
        const StudyInstance& instance = study.instances[cells.front().instance];
        if (!instance.best_known) {
            continue;
        }
        const std::string suite = instance.known_name.substr(0, instance.known_name.find('/'));
        for (const StudyCell& cell : cells) {
            const std::string& name = study.variants[cell.variant].name;
            totals[{suite, cell.variant, name}].add(cell.best, cell.mean, *instance.best_known);
        }
        for (const PublishedValue& value : instance.published) {
            totals[{suite, published, value.algorithm}].add(value.best, value.mean,
                                                            *instance.best_known);
            if (value.best < instance.known_lower.value_or(0)) {
                table.notes.push_back(fmt::format("The published row of {} includes {} on {}, "
                                                  "which is below the proven lower bound.",
                                                  value.algorithm, value.best, instance.name));
            }
        }
    }
    for (const auto& [key, sums] : totals) {
        const auto& [suite, variant, name] = key;
        const int count = sums.instances;
        table.rows.push_back(
            {text_cell(suite), text_cell(variant == published ? name + " (published)" : name),
             whole_cell(count), whole_cell(sums.at_best_known), fixed_cell(sums.gap / count, 3),
             sums.with_mean == count ? fixed_cell(sums.mean_gap / count, 3) : Table::Cell{},
             fixed_cell(sums.rpd / count, 3)});
    }
    if (!study.publications.empty()) {
        table.notes.emplace_back("A published row covers those of these instances that its paper "
                                 "reports, with gaps to the same best-known values.");
    }
    return table;
}

Table ranks_table(const Study& study, const Comparison& comparison) {
    Table table{"ranks",
                "Mean ranks",
                {{"algorithm", "Algorithm"}, {"mean_rank", "Mean rank", true}},
                {},
                {fmt::format("By mean value on each of the {} instance(s) where all algorithms "
                             "have runs. The best has rank 1, and ties share their ranks.",
                             comparison.instances)}};
    const auto& ranks = comparison.mean_ranks;
    std::vector<int> order(ranks.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int variant) { return ranks[variant]; });
    for (const int variant : order) {
        table.rows.push_back(
            {text_cell(study.variants[variant].name), fixed_cell(ranks[variant], 2)});
        table.rows.back().back().emphasised = ranks[variant] == ranks[order.front()];
    }
    return table;
}

Table friedman_table(const Comparison& comparison) {
    const FriedmanTest& test = comparison.friedman;
    return {"friedman",
            "Friedman's test",
            {{"instances", "Instances", true},
             {"chi_squared", "Chi-squared", true},
             {"degrees_of_freedom", "Degrees of freedom", true},
             {"p", "p", true}},
            {{whole_cell(comparison.instances), fixed_cell(test.chi_squared, 3),
              whole_cell(test.degrees_of_freedom), probability_cell(test.p)}},
            {"On the mean values, corrected for ties. The chi-squared approximation is rough "
             "with fewer than about 10 instances."}};
}

Table wilcoxon_table(const Study& study, const Comparison& comparison) {
    Table table{"wilcoxon",
                "Wilcoxon signed-rank tests",
                {{"first", "First"},
                 {"second", "Second"},
                 {"wins", "Wins", true},
                 {"ties", "Ties", true},
                 {"losses", "Losses", true},
                 {"statistic", "W", true},
                 {"p", "p", true},
                 {"p_holm", "p (Holm)", true}},
                {},
                {"Two-sided, on the differences of mean values by instance; ties are dropped. A "
                 "win is an instance on which the first is better."}};
    for (const PairwiseTest& pair : comparison.pairs) {
        table.rows.push_back({text_cell(study.variants[pair.first].name),
                              text_cell(study.variants[pair.second].name), whole_cell(pair.wins),
                              whole_cell(pair.ties), whole_cell(pair.losses),
                              fixed_cell(pair.statistic, 1), probability_cell(pair.p),
                              probability_cell(pair.adjusted_p)});
        table.rows.back().back().emphasised = pair.adjusted_p < 0.05;
    }
    return table;
}

} // namespace

Table summary_table(const Study& study, bool with_objectives) {
    Table table{"summary",
                "Results by instance",
                {{"instance", "Instance"},
                 {"algorithm", "Algorithm"},
                 {"runs", "Runs", true},
                 {"best", "Best", true},
                 {"mean", "Mean", true},
                 {"stddev", "SD", true},
                 {"worst", "Worst", true},
                 {"lower_bound", "Bound", true},
                 {"best_known", "Known", true},
                 {"hits", "Hits", true},
                 {"gap", "Gap (%)", true},
                 {"mean_gap", "Mean gap (%)", true},
                 {"rpd", "RPD (%)", true},
                 {"seconds_to_best", "To best (s)", true},
                 {"seconds", "Time (s)", true}}};
    std::vector<double> lowest_best(study.instances.size(), HUGE_VAL);
    std::vector<double> lowest_mean = lowest_best;
    for (const StudyCell& cell : study.cells) {
        lowest_best[cell.instance] = std::min(lowest_best[cell.instance], cell.best);
        lowest_mean[cell.instance] = std::min(lowest_mean[cell.instance], cell.mean);
    }
    const bool compared = study.variants.size() > 1;
    for (const StudyCell& cell : study.cells) {
        const StudyInstance& instance = study.instances[cell.instance];
        Table::Cell best = value_cell(cell.best, instance);
        best.emphasised = compared && cell.best == lowest_best[cell.instance];
        best.result_file = cell.best_schedule;
        Table::Cell mean = fixed_cell(cell.mean, instance.decimals + 2);
        mean.emphasised = compared && cell.mean == lowest_mean[cell.instance];
        table.rows.push_back(
            {text_cell(instance.name), text_cell(study.variants[cell.variant].name),
             whole_cell(cell.runs), best, mean, fixed_cell(cell.stddev, instance.decimals + 2),
             value_cell(cell.worst, instance), value_cell(instance.lower_bound, instance),
             value_cell(instance.best_known, instance), whole_cell(cell.hits),
             fixed_cell(cell.gap, 2), fixed_cell(cell.mean_gap, 2), fixed_cell(cell.rpd, 2),
             fixed_cell(cell.mean_seconds_to_best, 3), fixed_cell(cell.mean_seconds, 3)});
        if (with_objectives) {
            table.rows.back().push_back(text_cell(to_string(instance.objective)));
        }
    }
    if (with_objectives) {
        table.columns.push_back({"objective", "Objective"});
    }
    table.notes = {"SD is the sample standard deviation. Bound is the static lower bound, computed "
                   "from the instance. Times are means over the runs."};
    if (std::ranges::any_of(study.cells,
                            [](const StudyCell& cell) { return cell.hits.has_value(); })) {
        table.notes.emplace_back("Known is the best-known makespan; hits are runs that reach it.");
        table.notes.emplace_back(gap_note);
    }
    if (std::ranges::count(study.runs, StopReason::target, &StudyRun::stopped_by) > 0) {
        table.notes.emplace_back("Runs that reached their target were stopped there.");
    }
    if (std::ssize(study.runs) < study.planned_runs) {
        table.notes.push_back(fmt::format("Unfinished: {} of {} runs are done.", study.runs.size(),
                                          study.planned_runs));
    }
    return table;
}

std::vector<Table> study_tables(const Study& study) {
    const bool has_sums = std::ranges::any_of(study.instances, [](const StudyInstance& instance) {
        return instance.objective != Objective::makespan;
    });
    std::vector<Table> tables;
    tables.push_back(overview_table(study));
    tables.push_back(summary_table(study, has_sums));
    tables.push_back(published_table(study));
    if (study.comparison) {
        tables.push_back(ranks_table(study, *study.comparison));
        tables.push_back(friedman_table(*study.comparison));
        tables.push_back(wilcoxon_table(study, *study.comparison));
    }
    tables.push_back(proofs_table(study));
    tables.push_back(bounds_table(study));
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    return tables;
}

Table runs_table(const Study& study) {
    return runs_table(study, study.runs);
}

Table runs_table(const Study& study, std::span<const StudyRun> runs) {
    Table table{"runs",
                "Runs",
                {{"instance", "Instance"},
                 {"algorithm", "Algorithm"},
                 {"run", "Run", true},
                 {"seed", "Seed", true},
                 {"makespan", "Makespan", true},
                 {"seconds", "Time (s)", true},
                 {"seconds_to_best", "To best (s)", true},
                 {"stopped_by", "Stopped by"},
                 {"generations", "Generations", true},
                 {"iterations", "Iterations", true},
                 {"evaluations", "Evaluations", true},
                 {"objective", "Objective"},
                 {"value", "Value", true},
                 {"lower_bound", "Bound", true},
                 {"seconds_to_proof", "To proof (s)", true}}};
    for (const StudyRun& run : runs) {
        const StudyInstance& instance = study.instances[run.instance];
        table.rows.push_back(
            {text_cell(instance.name), text_cell(study.variants[run.variant].name),
             whole_cell(run.run), whole_cell(run.seed), value_cell(run.makespan, instance),
             fixed_cell(run.seconds, 3), fixed_cell(run.seconds_to_best, 3),
             text_cell(to_string(run.stopped_by)), whole_cell(run.generations),
             whole_cell(run.iterations), whole_cell(run.evaluations),
             text_cell(to_string(instance.objective)), value_cell(run.value(), instance),
             value_cell(run.lower_bound, instance), fixed_cell(run.seconds_to_proof, 3)});
    }
    return table;
}

} // namespace flexshop

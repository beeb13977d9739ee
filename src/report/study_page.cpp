#include "flexshop/report/study_page.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/report/tables.hpp"
#include "report/assets.hpp"
#include "report/page.hpp"
#include "report/study_charts.hpp"
#include "report/study_plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace flexshop {
namespace {

/// Beyond this the table of runs would be most of the page; runs.csv has them all.
constexpr std::size_t most_runs_listed = 2'000;
constexpr std::size_t most_faults_listed = 5;
constexpr double significance_level = 0.05;

std::string facts_json(const std::vector<Fact>& facts) {
    return page::list(facts, [](const Fact& fact) { return page::fact(fact.name, fact.value); });
}

std::string link_json(const StudyCharts& charts, const std::string& result_file) {
    const auto found = charts.links.find(result_file);
    return found == charts.links.end() ? "null" : markup::json_string(found->second);
}

/// Most cells are just their text, which keeps the page small.
std::string table_cell_json(const Table::Cell& cell, const StudyCharts& charts) {
    std::string json = "{\"text\":" + markup::json_string(cell.text);
    const std::size_t plain_size = json.size();
    if (cell.number && page::number(cell.number) != cell.text) {
        json += ",\"number\":" + page::number(cell.number, std::abs(*cell.number) < 1e3 ? 6 : 15);
    }
    if (cell.emphasised) {
        json += ",\"best\":1";
    }
    if (!cell.result_file.empty()) {
        json += ",\"link\":" + link_json(charts, cell.result_file);
    }
    return json.size() == plain_size ? markup::json_string(cell.text) : json + '}';
}

std::string table_json(const Table& table, const StudyCharts& charts) {
    const auto column_json = [](const Table::Column& column) {
        return page::object({{"heading", markup::json_string(column.heading)},
                             {"numeric", column.numeric ? "true" : "false"}});
    };
    const auto row_json = [&](const std::vector<Table::Cell>& row) {
        return page::list(row,
                          [&](const Table::Cell& cell) { return table_cell_json(cell, charts); });
    };
    return page::object({{"name", markup::json_string(table.name)},
                         {"title", markup::json_string(table.title)},
                         {"columns", page::list(table.columns, column_json)},
                         {"rows", page::list(table.rows, row_json)},
                         {"notes", page::strings(table.notes)}});
}

std::string tables_json(const Study& study, const StudyCharts& charts) {
    std::vector<Table> tables = study_tables(study);
    if (!study.runs.empty() && study.runs.size() <= most_runs_listed) {
        tables.push_back(runs_table(study));
    }
    return page::list(tables, [&](const Table& table) { return table_json(table, charts); });
}

std::string box_json(const plots::Box& box, int digits) {
    const auto value_json = [&](double value) { return page::number(value, digits); };
    return page::object({{"count", page::number(box.count)},
                         {"levels", page::list(box.levels, value_json)},
                         {"outliers", page::list(box.outliers, value_json)}});
}

std::string spread_json(const plots::Spread& spread) {
    return page::tuple({page::number(spread.seconds, 3), page::number(spread.median),
                        page::number(spread.lower_quartile), page::number(spread.upper_quartile)});
}

std::string sample_json(const Study& study, const StudyCell& cell, const StudyCharts& charts) {
    const std::span<const StudyRun> runs = plots::runs_of(study, cell);
    std::vector<double> values;
    double end = 0;
    for (const StudyRun& run : runs) {
        values.push_back(run.value());
        end = std::max({end, run.seconds, run.seconds_to_best});
    }
    return page::object({{"variant", page::number(cell.variant)},
                         {"best", page::number(cell.best)},
                         {"chart", link_json(charts, cell.best_schedule)},
                         {"box", box_json(plots::box_of(std::move(values)), 15)},
                         {"end", page::number(end, 3)},
                         {"curve", page::list(plots::spread_over_time(runs), spread_json)}});
}

std::string instances_json(const Study& study, const StudyCharts& charts) {
    return page::list(plots::cells_by_instance(study), [&](std::span<const StudyCell> cells) {
        const StudyInstance& instance = study.instances[cells.front().instance];
        const auto cell_json = [&](const StudyCell& cell) {
            return sample_json(study, cell, charts);
        };
        return page::object({{"name", markup::json_string(instance.name)},
                             {"jobs", page::number(instance.jobs)},
                             {"machines", page::number(instance.machines)},
                             {"operations", page::number(instance.operations)},
                             {"decimals", page::number(instance.decimals)},
                             {"objective", markup::json_string(to_string(instance.objective))},
                             {"lowerBound", page::number(instance.lower_bound)},
                             {"bestKnown", page::number(instance.best_known)},
                             {"samples", page::list(cells, cell_json)}});
    });
}

std::string overall_json(const Study& study) {
    const plots::OverallGaps overall = plots::overall_gaps(study);
    if (overall.instances < 2) {
        return "null";
    }
    const auto point_json = [](const plots::GapPoint& point) {
        return page::tuple({page::number(point.seconds, 3), page::number(point.gap, 4)});
    };
    const auto variant_json = [&](const plots::VariantGaps& gaps) {
        return page::object({{"variant", page::number(&gaps - overall.variants.data())},
                             {"box", box_json(gaps.box, 4)},
                             {"end", page::number(gaps.longest_seconds, 3)},
                             {"curve", page::list(gaps.curve, point_json)}});
    };
    return page::object({{"instances", page::number(overall.instances)},
                         {"withoutBestKnown", page::number(overall.without_best_known)},
                         {"samples", page::list(overall.variants, variant_json)}});
}

std::string ranking_json(const Comparison& comparison) {
    // With very many variants not every pair is tested, and an untested one is not alike.
    std::vector<std::array<int, 2>> alike;
    for (const PairwiseTest& test : comparison.pairs) {
        if (test.adjusted_p >= significance_level) {
            alike.push_back({test.first, test.second});
        }
    }
    return page::object({{"instances", page::number(comparison.instances)},
                         {"level", page::number(significance_level)},
                         {"meanRanks", page::numbers(comparison.mean_ranks)},
                         {"alikePairs", page::list(alike, page::numbers<std::array<int, 2>>)}});
}

std::string warnings_json(const Study& study, const StudyCharts& charts) {
    std::vector<std::string> warnings;
    for (const std::string& fault : charts.faults) {
        if (warnings.size() == most_faults_listed) {
            warnings.push_back(fmt::format("{} more best schedules have no chart.",
                                           charts.faults.size() - most_faults_listed));
            break;
        }
        warnings.push_back("A best schedule has no chart: " + fault);
    }
    if (study.damaged_lines > 0) {
        warnings.push_back(
            fmt::format("Damaged lines of the journal are left out: {}.", study.damaged_lines));
    }
    return page::strings(warnings);
}

} // namespace

void write_study_pages(const std::string& folder, const Study& study) {
    const StudyCharts charts = write_study_charts(folder, study);
    const std::string title = study.title.empty() ? "Experiment" : study.title;
    const auto variant_json = [](const StudyVariant& variant) {
        return page::fact(variant.name, variant.description);
    };
    const page::Parts parts{
        .title = title,
        .kind = "study",
        .json = page::object({
            {"title", markup::json_string(title)},
            {"runs", page::number(study.runs.size())},
            {"plannedRuns", page::number(study.planned_runs)},
            {"plannedInstances", page::number(study.instances.size())},
            {"variants", page::list(study.variants, variant_json)},
            {"settings", facts_json(study.settings)},
            {"environment", facts_json(study.environment)},
            {"publications", facts_json(study.publications)},
            {"warnings", warnings_json(study, charts)},
            {"tables", tables_json(study, charts)},
            {"instances", instances_json(study, charts)},
            {"overall", overall_json(study)},
            {"ranking", study.comparison ? ranking_json(*study.comparison) : "null"},
        }),
        .style = page::inline_style(),
        .script = page::inline_script(assets::study_script),
    };
    write_file_atomically((std::filesystem::path(folder) / "report.html").string(),
                          page::assemble(parts));
}

} // namespace flexshop

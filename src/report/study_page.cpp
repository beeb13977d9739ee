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

class StudyData {
public:
    StudyData(io::JsonWriter& json, const Study& study, const StudyCharts& charts)
        : json_(json), study_(study), charts_(charts) {}

    void write(const std::string& title) {
        json_.member("title", title)
            .member("runs", study_.runs.size())
            .member("plannedRuns", study_.planned_runs)
            .member("plannedInstances", study_.instances.size());
        json_.key("variants").list(study_.variants, [&](const StudyVariant& variant) {
            json_.tuple(variant.name, variant.description);
        });
        write_facts(json_.key("settings"), study_.settings);
        write_facts(json_.key("environment"), study_.environment);
        write_facts(json_.key("publications"), study_.publications);
        write_warnings();
        std::vector<Table> tables = study_tables(study_);
        if (!study_.runs.empty() && study_.runs.size() <= most_runs_listed) {
            tables.push_back(runs_table(study_));
        }
        json_.key("tables").list(tables, [&](const Table& table) { write_table(table); });
        json_.key("instances").list(plots::cells_by_instance(study_), [&](const auto& cells) {
            write_instance(cells);
        });
        write_overall();
        write_ranking();
    }

private:
    using Rounded = io::JsonRounded;

    [[nodiscard]] std::optional<std::string> link_to(const std::string& result_file) const {
        const auto found = charts_.links.find(result_file);
        return found == charts_.links.end() ? std::nullopt : std::optional(found->second);
    }

    void write_rounded(std::string_view key, std::span<const double> numbers, int digits) {
        json_.key(key).list(numbers, [&](double number) { json_.value(Rounded{number, digits}); });
    }

    void write_warnings() {
        const std::vector<std::string>& faults = charts_.faults;
        json_.key("warnings").open_list();
        for (std::size_t index = 0; index < std::min(faults.size(), most_faults_listed); ++index) {
            json_.value("A best schedule has no chart: " + faults[index]);
        }
        if (faults.size() > most_faults_listed) {
            json_.value(fmt::format("{} more best schedules have no chart.",
                                    faults.size() - most_faults_listed));
        }
        if (study_.damaged_lines > 0) {
            json_.value(fmt::format("Damaged lines of the journal are left out: {}.",
                                    study_.damaged_lines));
        }
        json_.close();
    }

    /// Most cells are just their text, which keeps the page small.
    void write_cell(const Table::Cell& cell) {
        const bool needs_number =
            cell.number &&
            (!std::isfinite(*cell.number) || fmt::format("{:.15g}", *cell.number) != cell.text);
        if (!needs_number && !cell.emphasised && cell.result_file.empty()) {
            json_.value(cell.text);
            return;
        }
        json_.open_object().member("text", cell.text);
        if (needs_number) {
            json_.member("number", Rounded{*cell.number, std::abs(*cell.number) < 1e3 ? 6 : 15});
        }
        if (cell.emphasised) {
            json_.member("best", 1);
        }
        if (!cell.result_file.empty()) {
            json_.member("link", link_to(cell.result_file));
        }
        json_.close();
    }

    void write_table(const Table& table) {
        json_.open_object().member("name", table.name).member("title", table.title);
        json_.key("columns").list(table.columns, [&](const Table::Column& column) {
            json_.open_object().member("heading", column.heading);
            json_.member("numeric", column.numeric).close();
        });
        json_.key("rows").list(table.rows, [&](const std::vector<Table::Cell>& row) {
            json_.list(row, [&](const Table::Cell& cell) { write_cell(cell); });
        });
        json_.member("notes", table.notes).close();
    }

    void write_box(const plots::Box& box, int digits) {
        json_.key("box").open_object().member("count", box.count);
        write_rounded("levels", box.levels, digits);
        write_rounded("outliers", box.outliers, digits);
        json_.close();
    }

    void write_sample(const StudyCell& cell) {
        const std::span<const StudyRun> runs = plots::runs_of(study_, cell);
        std::vector<double> values;
        double end = 0;
        for (const StudyRun& run : runs) {
            values.push_back(run.value());
            end = std::max({end, run.seconds, run.seconds_to_best});
        }
        json_.open_object().member("variant", cell.variant).member("best", Rounded{cell.best});
        json_.member("chart", link_to(cell.best_schedule));
        write_box(plots::box_of(std::move(values)), 15);
        json_.member("end", Rounded{end, 3});
        json_.key("curve").list(plots::spread_over_time(runs), [&](const plots::Spread& spread) {
            json_.tuple(Rounded{spread.seconds, 3}, Rounded{spread.median},
                        Rounded{spread.lower_quartile}, Rounded{spread.upper_quartile});
        });
        json_.key("bounds").list(plots::bound_over_time(runs), [&](const CurvePoint& point) {
            json_.tuple(Rounded{point.seconds, 3}, Rounded{point.makespan});
        });
        json_.close();
    }

    void write_instance(std::span<const StudyCell> cells) {
        const StudyInstance& instance = study_.instances[cells.front().instance];
        json_.open_object()
            .member("name", instance.name)
            .member("jobs", instance.jobs)
            .member("machines", instance.machines)
            .member("operations", instance.operations)
            .member("decimals", instance.decimals)
            .member("objective", to_string(instance.objective))
            .member("lowerBound", Rounded{instance.lower_bound})
            .member("bestKnown", Rounded{instance.best_known.value_or(NAN)});
        json_.key("samples").list(cells, [&](const StudyCell& cell) { write_sample(cell); });
        json_.close();
    }

    void write_overall() {
        const plots::OverallGaps overall = plots::overall_gaps(study_);
        if (overall.instances < 2) {
            json_.member("overall", nullptr);
            return;
        }
        json_.key("overall").open_object().member("instances", overall.instances);
        json_.member("withoutBestKnown", overall.without_best_known);
        json_.key("samples").list(overall.variants, [&](const plots::VariantGaps& gaps) {
            json_.open_object().member("variant", &gaps - overall.variants.data());
            write_box(gaps.box, 4);
            json_.member("end", Rounded{gaps.longest_seconds, 3});
            json_.key("curve").list(gaps.curve, [&](const plots::GapPoint& point) {
                json_.tuple(Rounded{point.seconds, 3}, Rounded{point.gap, 4});
            });
            json_.close();
        });
        json_.close();
    }

    void write_ranking() {
        if (!study_.comparison) {
            json_.member("ranking", nullptr);
            return;
        }
        json_.key("ranking").open_object().member("instances", study_.comparison->instances);
        json_.member("level", significance_level);
        write_rounded("meanRanks", study_.comparison->mean_ranks, 15);
        // With very many variants not every pair is tested, and an untested one is not alike.
        json_.key("alikePairs").list(study_.comparison->pairs, [&](const PairwiseTest& test) {
            if (test.adjusted_p >= significance_level) {
                json_.tuple(test.first, test.second);
            }
        });
        json_.close();
    }

    io::JsonWriter& json_;
    const Study& study_;
    const StudyCharts& charts_;
};

} // namespace

void write_study_pages(const std::string& folder, const Study& study) {
    const StudyCharts charts = write_study_charts(folder, study);
    const std::string title = study.title.empty() ? "Experiment" : study.title;
    const auto write_data = [&](io::JsonWriter& json) {
        StudyData(json, study, charts).write(title);
    };
    write_file_atomically((std::filesystem::path(folder) / "report.html").string(),
                          format_page({title, "study", assets::study_script, write_data}));
}

} // namespace flexshop

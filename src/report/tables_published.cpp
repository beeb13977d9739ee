#include "report/study_plots.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop {
namespace {

/// The table's columns for one algorithm, ours or a paper's.
struct AlgorithmColumns {
    std::size_t best = 0;
    std::optional<std::size_t> mean;
};

AlgorithmColumns add_algorithm_columns(Table& table, const std::string& name, bool with_mean) {
    AlgorithmColumns columns{table.columns.size()};
    table.columns.push_back({name + " best", name + " best", true});
    if (with_mean) {
        columns.mean = table.columns.size();
        table.columns.push_back({name + " mean", name + " mean", true});
    }
    return columns;
}

bool publishes_means(const Study& study, const std::string& algorithm) {
    return std::any_of(study.instances.begin(), study.instances.end(), [&](const auto& instance) {
        return std::any_of(instance.published.begin(), instance.published.end(),
                           [&](const PublishedValue& value) {
                               return value.algorithm == algorithm && value.mean;
                           });
    });
}

/// A value below the proven lower bound is a misprint, and wins nothing.
void emphasise_lowest(std::vector<Table::Cell>& row, const std::vector<std::size_t>& columns,
                      double lower_bound) {
    std::optional<double> lowest;
    for (const std::size_t column : columns) {
        const auto value = row[column].number;
        if (value && *value >= lower_bound && (!lowest || *value < *lowest)) {
            lowest = value;
        }
    }
    for (const std::size_t column : columns) {
        row[column].emphasised = lowest && row[column].number == lowest;
    }
}

} // namespace

Table published_table(const Study& study) {
    Table table{"published",
                "Beside the published results",
                {{"instance", "Instance"}, {"best_known", "Known", true}}};
    std::vector<AlgorithmColumns> ours;
    std::map<std::string, AlgorithmColumns> theirs;
    std::vector<std::size_t> best_columns;
    for (const StudyVariant& variant : study.variants) {
        best_columns.push_back(
            ours.emplace_back(add_algorithm_columns(table, variant.name, true)).best);
    }
    for (const Fact& source : study.publications) {
        theirs[source.name] = add_algorithm_columns(table, "published " + source.name,
                                                    publishes_means(study, source.name));
        best_columns.push_back(theirs[source.name].best);
        table.notes.push_back(fmt::format("Published {}: {}.", source.name, source.value));
    }

    for (const std::span<const StudyCell> cells : plots::cells_by_instance(study)) {
        const StudyInstance& instance = study.instances[cells.front().instance];
        std::vector<Table::Cell> row{text_cell(instance.name),
                                     value_cell(instance.best_known, instance)};
        row.resize(table.columns.size());
        for (const StudyCell& cell : cells) {
            const AlgorithmColumns& columns = ours[cell.variant];
            row[columns.best] = value_cell(cell.best, instance);
            row[columns.best].result_file = cell.best_schedule;
            row[*columns.mean] = fixed_cell(cell.mean, 2);
        }
        for (const PublishedValue& value : instance.published) {
            const AlgorithmColumns& columns = theirs.at(value.algorithm);
            row[columns.best] = value_cell(value.best, instance);
            if (columns.mean) {
                row[*columns.mean] = fixed_cell(value.mean, 2);
            }
            if (!value.note.empty()) {
                table.notes.push_back(fmt::format("The published {} of {} on {} is {}.", value.best,
                                                  value.algorithm, instance.name, value.note));
            }
        }
        if (!instance.published.empty()) {
            emphasise_lowest(row, best_columns, instance.known_lower.value_or(0));
            table.rows.push_back(std::move(row));
        }
    }
    return table;
}

} // namespace flexshop

#include "report/study_plots.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop {
namespace {

bool publishes_means(const Study& study, const std::string& algorithm) {
    return std::ranges::any_of(study.instances, [&](const StudyInstance& instance) {
        return std::ranges::any_of(instance.published, [&](const PublishedValue& value) {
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
    // For our variants and then the papers' algorithms. The mean, if any, is in the next column.
    std::vector<std::size_t> best_columns;
    const auto add_columns = [&](const std::string& name, bool with_mean) {
        best_columns.push_back(table.columns.size());
        table.columns.push_back({name + " best", name + " best", true});
        if (with_mean) {
            table.columns.push_back({name + " mean", name + " mean", true});
        }
    };
    for (const StudyVariant& variant : study.variants) {
        add_columns(variant.name, true);
    }
    std::map<std::string, std::size_t> published_columns;
    for (const Fact& source : study.publications) {
        add_columns("published " + source.name, publishes_means(study, source.name));
        published_columns[source.name] = best_columns.back();
        table.notes.push_back(fmt::format("Published {}: {}.", source.name, source.value));
    }

    for (const std::span<const StudyCell> cells : plots::cells_by_instance(study)) {
        const StudyInstance& instance = study.instances[cells.front().instance];
        std::vector<Table::Cell> row{text_cell(instance.name),
                                     value_cell(instance.best_known, instance)};
        row.resize(table.columns.size());
        for (const StudyCell& cell : cells) {
            const std::size_t column = best_columns[cell.variant];
            row[column] = value_cell(cell.best, instance);
            row[column].result_file = cell.best_schedule;
            row[column + 1] = fixed_cell(cell.mean, 2);
        }
        for (const PublishedValue& value : instance.published) {
            const std::size_t column = published_columns.at(value.algorithm);
            row[column] = value_cell(value.best, instance);
            if (value.mean) {
                row[column + 1] = fixed_cell(value.mean, 2);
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

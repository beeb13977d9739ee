#include "io/sheets/layouts/layouts.hpp"
#include "io/sheets/layouts/option_cells.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

/// Where each job has one row, what looks like the options of one operation may be its route.
void refuse_routes_as_options(const Table& table, const std::vector<ColumnPair>& pairs,
                              const RowKeys& keys, const OptionCells& cells) {
    if (first_further_row(keys) != nullptr) {
        return;
    }
    if (keys.operation != nullptr) {
        if (are_separate(pairs) && !keys.operation->chosen) {
            table.refuse(fmt::format("each job has one row; are its machines the options of one "
                                     "operation ({}), or its steps ({})?",
                                     column_flag(Role::operation, *keys.operation),
                                     column_flag(Role::ignore, *keys.operation)));
        }
        return;
    }
    for (const RowKey& key : keys.rows) {
        const Cell first = table.cell(key.row, pairs.front().machines);
        const bool has_several =
            pairs.front().durations == nullptr
                ? timed_machines(first.text()).size() > 1
                : cells.machines_in(first).machines.size() > 1 ||
                      (pairs.size() > 1 && !pairs[1].machines->heading.is_alternative);
        if (has_several) {
            first.fail("each job has one row; are its machines the options of one operation, or "
                       "its steps? Add a column \"Operation\", and give each step a row");
        }
    }
}

} // namespace

RoutedShop read_option_rows(const Table& table, const std::vector<ColumnPair>& pairs, RowKeys& keys,
                            const ReadOptions& options, Findings& findings) {
    findings.reading.layout = keys.operation != nullptr && pairs.size() == 1
                                  ? "a row for each option"
                              : keys.operation != nullptr ? "a row for each operation"
                                                          : "a row for each step, in order";
    OptionCells cells(table, keys, options.cannot, findings);
    cells.survey_machines(table, data_columns_of(pairs).machines);
    refuse_routes_as_options(table, pairs, keys, cells);
    for (const RowKey& key : keys.rows) {
        const Cell first = table.cell(key.row, pairs.front().machines);
        cells.start_operation(key, keys.operation != nullptr ? table.cell(key.row, keys.operation)
                                                             : first);
        bool has_machine = false;
        for (const ColumnPair& pair : pairs) {
            const Cell machines = table.cell(key.row, pair.machines);
            const Column* durations = pair.durations;
            if (pair.usual_durations != nullptr && table.cell(key.row, durations).empty()) {
                durations = pair.usual_durations;
            }
            const Cell duration = table.cell(key.row, durations);
            const bool is_first = &pair == pairs.data();
            if (machines.empty() || (!is_first && cells.machines_in(machines).machines.empty())) {
                if (durations != pair.usual_durations && !duration.empty() &&
                    !cells.says_cannot(duration.text()) && rough_duration(duration.text()) != 0) {
                    machines.fail("this row has no machine for its duration");
                }
                continue;
            }
            if (!is_first && durations == pairs.front().durations && !pair.machines->chosen &&
                !pair.machines->heading.is_alternative) {
                findings.warn_once("further machine", machines, [&] {
                    return fmt::format("{} is read as an alternative to {}, and not as needed with "
                                       "it",
                                       excerpt(pair.machines->title),
                                       excerpt(pairs.front().machines->title));
                });
            }
            cells.add_listed(machines, {duration, durations != nullptr ? durations : pair.machines,
                                        pair.setups});
            has_machine = true;
        }
        if (!has_machine) {
            first.fail("this row has no machine; write - for a step that needs none");
        }
    }
    doubt_unnamed_operations(table, keys, findings);
    return cells.finish();
}

} // namespace flexshop::io

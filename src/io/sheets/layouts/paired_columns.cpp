#include "io/sheets/cells/option_cells.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <utility>

namespace flexshop::io {
namespace {

/// Where each job has one row, what looks like the options of one operation may be its route.
void refuse_routes_as_options(const Table& table, const std::vector<ColumnPair>& pairs,
                              const RowKeys& keys, const OptionCells& cells) {
    if (keys.first_further_row() != nullptr) {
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

/// Job, operation, machine and duration, with or without further machines in a row.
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
            if (is_first ? machines.empty() : !cells.names_machine(machines)) {
                if (durations != pair.usual_durations && cells.takes_time(duration)) {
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
            cells.add_listed(machines, duration, pair.setups);
            has_machine = true;
        }
        if (!has_machine) {
            first.fail("this row has no machine; write - for a step that needs none");
        }
    }
    doubt_unnamed_operations(table, keys, findings);
    return cells.finish(/*has_job_rows=*/false);
}

/// Job, machine 1, time 1, machine 2, time 2 and so on.
RoutedShop read_job_rows(const Table& table, const std::vector<ColumnPair>& pairs, RowKeys& keys,
                         const ReadOptions& options, Findings& findings) {
    findings.reading.layout = "a row for each job";
    if (const RowKey* again = keys.first_further_row()) {
        table.cell(again->row, keys.jobs.front())
            .fail(fmt::format("job {} has a second row, though each row seems to hold all steps of "
                              "a job; if a row holds the options of one step, add a column "
                              "\"Operation\"",
                              keys.quoted(again->job)));
    }
    OptionCells cells(table, keys, options.cannot, findings);
    cells.survey_machines(table, data_columns_of(pairs).machines);
    for (const RowKey& key : keys.rows) {
        int group = -1;
        for (const ColumnPair& pair : pairs) {
            const Cell machines = table.cell(key.row, pair.machines);
            const bool is_alternative = pair.machines->heading.is_alternative;
            Cell duration = table.cell(key.row, pair.durations);
            if (is_alternative && duration.empty() && pair.usual_durations != nullptr) {
                duration = table.cell(key.row, pair.usual_durations);
            }
            // A job may have fewer steps than the table has room for.
            if (!cells.names_machine(machines) && (is_alternative || !cells.takes_time(duration))) {
                continue;
            }
            if (std::exchange(group, pair.group) != pair.group) {
                findings.use(pair.operation, Role::operation);
                cells.start_operation(key, duration.grid != nullptr ? duration : machines,
                                      table.cell(key.row, pair.operation));
            }
            // One setup for a whole row could be each step's, or the job's.
            const bool shares_setup = !pair.setups.empty() && !pair.setups.front()->chosen &&
                                      pairs.front().setups == pairs.back().setups;
            cells.add_listed(machines, duration, shares_setup ? Columns{} : pair.setups);
        }
        if (group < 0) {
            table.cell(key.row, pairs.front().machines).fail("this job has no steps");
        }
    }
    return cells.finish(/*has_job_rows=*/true);
}

} // namespace

RoutedShop read_paired_columns(Table& table, const std::vector<ColumnPair>& pairs,
                               const ReadOptions& options, Findings& findings) {
    // "Operation" may be repeated with "Machine" and "Time", once for each step.
    const bool names_each_step = are_separate(pairs) && pairs.back().operation != nullptr;
    for (const ColumnPair& pair : pairs) {
        findings.use(pair.machines, Role::machine);
        findings.use(pair.durations, Role::duration);
        if (names_each_step && pair.operation != nullptr) {
            table.columns[pair.operation->index].heading.number = pair.group;
        }
    }
    RowKeys keys = read_row_keys(table, data_columns_of(pairs), findings);
    return keys.operation == nullptr && are_separate(pairs)
               ? read_job_rows(table, pairs, keys, options, findings)
               : read_option_rows(table, pairs, keys, options, findings);
}

} // namespace flexshop::io

#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/sheets/constraints/side_sheets.hpp"
#include "io/sheets/layouts/column_pairs.hpp"
#include "io/sheets/layouts/routed_shop.hpp"
#include "io/sheets/layouts/row_keys.hpp"

/// The ways in which tables hold a shop. Readers throw InputError, and leave it without a name.
namespace flexshop::io {

/// Chooses among the layouts of one table. `pick` is for a column of instances.
[[nodiscard]] Problem read_table(Table& table, const ReadOptions& options, const std::string& pick,
                                 Findings& findings, const SideSheets& sheets = {});
/// Whether the headings are those of some layout.
[[nodiscard]] bool has_layout(const Table& table);

/// Job, operation, machine and duration, with or without further machines in a row.
[[nodiscard]] RoutedShop read_option_rows(const Table& table, const std::vector<ColumnPair>& pairs,
                                          RowKeys& keys, const ReadOptions& options,
                                          Findings& findings);

/// Job, machine 1, time 1, machine 2, time 2 and so on.
[[nodiscard]] RoutedShop read_job_rows(const Table& table, const std::vector<ColumnPair>& pairs,
                                       RowKeys& keys, const ReadOptions& options,
                                       Findings& findings);

/// The columns that stand for a machine each, and hold times or else marks.
[[nodiscard]] Columns find_machine_columns(const Table& table);
[[nodiscard]] bool hold_only_marks(const Table& table, const Columns& machines);
/// With `durations`, the machines' columns mark which of them can do a row's operation.
[[nodiscard]] RoutedShop read_machine_columns(Table& table, const Columns& machines,
                                              const Column* durations, const ReadOptions& options,
                                              Findings& findings);

/// Two sheets with a row for each job and a column for each step.
[[nodiscard]] Problem read_sheet_pair(const Grid& times_sheet, const Grid& machines_sheet,
                                      const ReadOptions& options, const ColumnChoices& choices,
                                      Findings& findings, const SideSheets& sheets);

/// Warns of an unused column that may name the operations, where none was found to.
void doubt_unnamed_operations(const Table& table, const RowKeys& keys, Findings& findings);
/// The first row of a job that had one before, or nullptr.
[[nodiscard]] const RowKey* first_further_row(const RowKeys& keys);

} // namespace flexshop::io

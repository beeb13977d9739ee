#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/sheets/constraints/side_sheets.hpp"
#include "io/sheets/layouts/column_pairs.hpp"
#include "io/sheets/routing/routed_shop.hpp"
#include "io/sheets/routing/row_keys.hpp"

/// The ways in which tables hold a shop. Readers throw InputError, and leave it without a name.
namespace flexshop::io {

/// Chooses among the layouts of one table. `pick` is for a column of instances.
[[nodiscard]] Problem read_table(Table& table, const ReadOptions& options, const std::string& pick,
                                 Findings& findings, const SideSheets& sheets = {});
/// The same for a file's only table, with its header in row 0. Reports the findings.
[[nodiscard]] Problem read_only_table(const Grid& grid, const ReadOptions& options,
                                      Findings findings = {});
/// Whether the headings are those of some layout.
[[nodiscard]] bool has_layout(const Table& table);

/// A row for each option, each operation or each job, in columns of machines and of their times.
[[nodiscard]] RoutedShop read_paired_columns(Table& table, const std::vector<ColumnPair>& pairs,
                                             const ReadOptions& options, Findings& findings);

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

} // namespace flexshop::io

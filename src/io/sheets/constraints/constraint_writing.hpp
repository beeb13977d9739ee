#pragma once

#include "io/sheets/written_cell.hpp"
#include "io/xlsx/workbook_writer.hpp"
#include "model/fields.hpp"

/// Constraints as columns and sheets, each only where the problem has it. The problem must outlive
/// the columns.
namespace flexshop::io {

/// Their rows go by the owner's index.
[[nodiscard]] WrittenColumns constraint_columns(const Problem& problem, Field::Owner owner);

/// Orders, machines, setups, shifts, downtime and settings.
void add_side_sheets(WorkbookWriter& workbook, const Problem& problem);

/// What only those sheets can hold, in words such as "setups".
[[nodiscard]] std::vector<std::string> beyond_columns(const Problem& problem);

} // namespace flexshop::io

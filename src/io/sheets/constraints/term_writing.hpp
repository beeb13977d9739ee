#pragma once

#include "io/sheets/written_cell.hpp"
#include "io/xlsx/workbook_writer.hpp"

/// Constraints as columns and sheets, each only where the problem has it. The problem must outlive
/// the columns.
namespace flexshop::io {

/// By job.
[[nodiscard]] WrittenColumns job_term_columns(const Problem& problem);
/// By operation.
[[nodiscard]] WrittenColumns operation_term_columns(const Problem& problem);

/// Orders, machines, setups, shifts, downtime and settings.
void add_side_sheets(WorkbookWriter& workbook, const Problem& problem);

/// What only those sheets can hold, in words such as "setups".
[[nodiscard]] std::vector<std::string> terms_beyond_columns(const Problem& problem);

} // namespace flexshop::io

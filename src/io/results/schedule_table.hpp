#pragma once

#include "io/results/schedule_rows.hpp"
#include "io/tables/table.hpp"

namespace flexshop::io {

/// The rows of a table with the columns job, operation, machine, start and end. Throws InputError.
[[nodiscard]] std::deque<ScheduleRow> read_schedule_table(const Table& table, RowLabels& labels);

} // namespace flexshop::io

#pragma once

#include "io/results/schedule_rows.hpp"
#include "io/sheets/table.hpp"

namespace flexshop::io {

/// The rows of a table with the columns job, operation, machine, start and end. `schedule` learns
/// their labels and whether they are in dates, but does not get them. Throws InputError.
[[nodiscard]] std::deque<ScheduleRow> read_schedule_table(const Table& table,
                                                          ScheduleRows& schedule);

} // namespace flexshop::io

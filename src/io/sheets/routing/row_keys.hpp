#pragma once

#include "io/sheets/findings.hpp"
#include "io/text/name_pool.hpp"

#include <vector>

namespace flexshop::io {

/// Whose work a row describes, with blanks filled from above. Names are ids in a NamePool.
struct RowKey {
    int row = 0;
    int job = 0;
    /// -1 where the table has no such column.
    int operation = -1;
    int step = -1;
    /// The nearest row of the job, at or above this one, with a quantity.
    int quantity_row = 0;
    /// The first row of those that share one cell for their operation.
    int operation_row = 0;
};

/// Which columns tell the jobs and their operations apart, and what they say in each row.
struct RowKeys {
    NamePool names;
    std::vector<RowKey> rows;
    /// Together they are the job. Without any, jobs are counted.
    Columns jobs;
    const Column* operation = nullptr;
    const Column* step = nullptr;

    /// A name, for a message.
    [[nodiscard]] std::string quoted(int id) const;
    /// The first row of a job that had one before, or nullptr.
    [[nodiscard]] const RowKey* first_further_row() const;
};

/// The columns in which a layout finds its machines and its times.
struct DataColumns {
    Columns machines;
    Columns times;
};

/// Takes totals and notes out of the table's rows; one that only names the job of the rows below
/// it stays. Returns those that describe work: with an operation, a step, a machine or a time.
std::vector<int> drop_totals_and_notes(Table& table, const DataColumns& data, Findings& findings);

/// Also does that. Throws InputError.
[[nodiscard]] RowKeys read_row_keys(Table& table, const DataColumns& data, Findings& findings);

/// Whether some column can name the jobs, and whether another can name or number the operations.
[[nodiscard]] bool has_job_column(const Table& table);
[[nodiscard]] bool has_operation_column(const Table& table);

/// Whether a column has a constraint on a job or an operation.
[[nodiscard]] bool has_constraint_columns(const Table& table);

} // namespace flexshop::io

#pragma once

#include "io/sheets/layouts/data_rows.hpp"

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// Names, each kept once, in the order in which they came.
class NamePool {
public:
    int add(std::string_view name);
    [[nodiscard]] const std::string& operator[](int id) const { return names_[id]; }
    [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }

private:
    std::deque<std::string> names_;
    std::unordered_map<std::string_view, int> ids_;
};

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
};

/// Also takes totals and notes out of the table's rows. Throws InputError.
[[nodiscard]] RowKeys read_row_keys(Table& table, const DataColumns& data, Findings& findings);

/// Whether some column can name the jobs, and whether another can name or number the operations.
[[nodiscard]] bool has_job_column(const Table& table);
[[nodiscard]] bool has_operation_column(const Table& table);

/// Whether the role is that of a constraint on a job or an operation, and whether a column has one.
[[nodiscard]] bool is_term(Role role);
[[nodiscard]] bool has_term_columns(const Table& table);

} // namespace flexshop::io

#pragma once

#include "io/sheets/layouts/findings.hpp"

namespace flexshop::io {

/// The columns in which a layout finds its machines and its times.
struct DataColumns {
    Columns machines;
    Columns times;
};

/// Takes totals and notes out of the table's rows. A row that only names the job of the rows below
/// it stays.
void drop_totals_and_notes(Table& table, const DataColumns& data, Findings& findings);

/// Whether the row has an operation, a step, a machine or a time.
class RowContent {
public:
    RowContent(const Table& table, const DataColumns& data);
    [[nodiscard]] bool is_in(int row) const;

private:
    const Table& table_;
    Columns columns_;
};

} // namespace flexshop::io

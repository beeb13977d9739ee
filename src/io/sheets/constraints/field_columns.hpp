#pragma once

#include "io/sheets/constraints/sheet_shop.hpp"
#include "io/sheets/routing/routed_shop.hpp"

/// The columns for the fields of jobs and operations, and for predecessors. A field's key names the
/// role of its column.
namespace flexshop::io {

/// "Initial family" for the key initial_family.
[[nodiscard]] std::string heading_of(const Field& field);

/// Whom a row of a table is about.
struct RowSubject {
    int row = 0;
    int job = 0;
    /// -1 for the whole job.
    int operation = -1;
    /// Where a row holds all steps of its job: 2 for the operation under "Time 2".
    int step_number = -1;
};

/// What the shop has besides, which decides whether a column can change its best schedule.
struct SheetsInUse {
    bool setups = false;
    bool calendars = false;
};

/// Of the table in which a layout found the operations.
[[nodiscard]] std::vector<RowSubject>
rows_of_routing(const Table& table, const std::vector<OperationSource>& sources, SheetShop& shop);

/// Of a table that names jobs, and maybe operations. Throws InputError for an unknown one.
[[nodiscard]] std::vector<RowSubject> rows_of_named_jobs(const Table& table, const ShopNames& names,
                                                         Findings& findings);

/// Throws InputError. A column that cannot change the best schedule is left out instead, with a
/// warning, and then has the role `ignore`.
void read_field_columns(Table& table, const std::vector<RowSubject>& rows, bool has_job_rows,
                        SheetsInUse in_use, SheetShop& shop);

} // namespace flexshop::io

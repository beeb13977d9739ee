#pragma once

#include "io/sheets/constraints/stated_terms.hpp"
#include "io/sheets/layouts/routed_shop.hpp"

/// Columns for releases, due dates, weights, families, pauses, waits and predecessors.
namespace flexshop::io {

/// Whom a row of a table is about.
struct TermRow {
    int row = 0;
    int job = 0;
    /// -1 for the whole job.
    int operation = -1;
    /// Where a row holds all steps of its job: 2 for the operation under "Time 2".
    int step_number = -1;
};

/// What the shop has besides, which decides whether a column can change its best schedule.
struct TermsInUse {
    bool setups = false;
    bool calendars = false;
};

/// Of the table in which a layout found the operations.
[[nodiscard]] std::vector<TermRow> rows_of_routing(const Table& table,
                                                   const std::vector<OperationSource>& sources,
                                                   StatedTerms& terms);

/// Of a table that names jobs, and maybe operations. Throws InputError for an unknown one.
[[nodiscard]] std::vector<TermRow> rows_of_named_jobs(const Table& table, const ShopNames& names,
                                                      Findings& findings);

/// Throws InputError. A column that cannot change the best schedule is left out instead, with a
/// warning, and then has the role `ignore`.
void read_term_columns(Table& table, const std::vector<TermRow>& rows, bool has_job_rows,
                       TermsInUse in_use, StatedTerms& terms);

} // namespace flexshop::io

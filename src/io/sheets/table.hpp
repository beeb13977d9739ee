#pragma once

#include "io/sheets/headings/table_header.hpp"
#include "io/text/grid.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace flexshop::io {

struct Column {
    int index = 0;
    std::string title;
    Heading heading;
    /// Its role comes from --column.
    bool chosen = false;
    /// An empty column lies between it and a complete table.
    bool aside = false;
};
using Columns = std::vector<const Column*>;

[[nodiscard]] inline bool is_filled(std::string_view text) {
    return !text.empty();
}
/// Empty, or a word such as "-" or "no" for a machine that has no part in an operation.
[[nodiscard]] inline bool is_gap(std::string_view text) {
    return text.empty() || means(text, Meaning::nothing) || means(text, Meaning::cannot);
}

/// A grid with its header understood. Throws InputError.
class Table {
public:
    /// `cells` must outlive the table. A second row of headings or of units joins the first.
    /// With a `header_row` of -1 there are no headings.
    Table(const Grid& cells, int header_row, const ColumnChoices& choices);

    /// Best first. If the user chose any for this role, only those.
    [[nodiscard]] Columns all(Role role) const;
    /// Those of them without a number, unless they were chosen.
    [[nodiscard]] Columns unnumbered(Role role) const;
    [[nodiscard]] bool has(Role role) const { return !unnumbered(role).empty(); }
    /// The first of those, or nullptr. Refuses two that fit equally well.
    [[nodiscard]] const Column* best(Role role) const;

    /// Those for jobs, and then those for parts.
    [[nodiscard]] Columns job_columns() const;

    /// `column` may be nullptr.
    [[nodiscard]] Cell cell(int row, const Column* column) const {
        return column == nullptr ? Cell{} : Cell{&grid, row, column->index};
    }
    [[nodiscard]] Cell header_cell(const Column& column) const {
        return header_row_ < 0 ? Cell{} : cell(header_row_, &column);
    }
    /// The topmost cell whose text passes the test, or else one without a grid.
    template <typename Test> [[nodiscard]] Cell find_cell(const Column& column, Test test) const {
        const auto found =
            std::ranges::find_if(rows, [&](int row) { return test(grid.text(row, column.index)); });
        return found == rows.end() ? Cell{} : cell(*found, &column);
    }
    template <typename Test> [[nodiscard]] bool any_cell(const Column& column, Test test) const {
        return find_cell(column, test).grid != nullptr;
    }
    [[nodiscard]] bool is_blank(const Column& column) const { return !any_cell(column, is_filled); }
    [[nodiscard]] int header_line() const { return grid.line(std::max(header_row_, 0)); }

    /// These throw InputError with the headings that were found.
    [[noreturn]] void refuse(std::string_view cause) const;
    [[noreturn]] void refuse_tie(const Column& one, const Column& other) const;

    const Grid& grid;
    std::vector<Column> columns;
    /// Below the header, without rules and repeats of the header.
    std::vector<int> rows;

private:
    bool join_second_header_row(int row);
    void choose(const ColumnChoice& choice);
    void set_side_tables_aside();
    void check_row_widths() const;

    int header_row_;
    int header_width_ = 0;
};

/// Empty, or part of a rule such as the one under a Markdown header.
[[nodiscard]] bool is_filler_cell(std::string_view text);

/// "job, machine and duration".
[[nodiscard]] std::string role_list(const std::vector<Role>& roles);
[[nodiscard]] std::string expected_header(const std::vector<Role>& roles);

/// "--column ROLE=HEADING", ready for a shell.
[[nodiscard]] std::string column_flag(Role role, const Column& column);

} // namespace flexshop::io

#pragma once

#include "io/text/source.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

enum class CellKind : std::uint8_t {
    text,
    /// Stored as a number, so a point in it is surely decimal.
    number,
    date,
    /// Such as #DIV/0!.
    error,
    /// A formula whose value was not stored.
    uncomputed,
};

/// The cells of a text table, a sheet or a list of JSON rows, as trimmed text. Rows without cells
/// are left out, so each row knows its line. Everything counts from 0, except lines.
class Grid {
public:
    enum class Origin : std::uint8_t { text, sheet, json };

    Grid(Source named, Origin from) : source(std::move(named)), origin(from) {}

    void add_row(int line, const std::vector<std::string>& cells = {});
    void add_cell(std::string_view text, CellKind kind = CellKind::text);

    [[nodiscard]] int row_count() const { return static_cast<int>(lines_.size()); }
    [[nodiscard]] int line(int row) const { return lines_[row]; }
    [[nodiscard]] int width(int row) const {
        return static_cast<int>(row_starts_[row + 1] - row_starts_[row]);
    }
    /// Empty beyond the row's end.
    [[nodiscard]] std::string_view text(int row, int column) const;
    [[nodiscard]] CellKind kind(int row, int column) const;
    [[nodiscard]] std::vector<std::string> texts(int row) const;
    [[nodiscard]] int filled_cells(int row) const;

    Source source;
    Origin origin;
    /// Of a text table.
    char separator = 0;
    /// Of a sheet.
    bool hidden = false;
    std::vector<int> hidden_lines;

private:
    std::string text_;
    std::vector<std::uint32_t> cell_starts_{0};
    std::vector<CellKind> kinds_;
    std::vector<std::uint32_t> row_starts_{0};
    std::vector<int> lines_;
};

/// A place in a grid. Without a grid it is an empty cell of a column that the table lacks.
struct Cell {
    const Grid* grid = nullptr;
    int row = 0;
    int column = 0;

    [[nodiscard]] std::string_view text() const {
        return grid == nullptr ? "" : grid->text(row, column);
    }
    [[nodiscard]] bool empty() const { return text().empty(); }
    [[nodiscard]] CellKind kind() const { return grid->kind(row, column); }
    [[nodiscard]] int line() const { return grid->line(row); }
    /// "cell D5" in a sheet, else "line 5".
    [[nodiscard]] std::string place() const;
    /// The message after the file and the place.
    [[nodiscard]] std::string at(std::string_view message) const;
    /// Throws InputError.
    [[noreturn]] void fail(std::string_view cause) const;

    /// Throws InputError if the cell is empty, or a formula without a value. `what` is its role.
    [[nodiscard]] std::string_view value(std::string_view what) const;
    /// The value, if it is fit to name something.
    [[nodiscard]] std::string name(std::string_view what) const;
};

/// "A" for 0, "AA" for 26.
[[nodiscard]] std::string column_letters(int column);

} // namespace flexshop::io

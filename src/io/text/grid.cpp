#include "io/text/grid.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/csv_record.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::io {

void Grid::add_row(int line, const std::vector<std::string>& cells) {
    lines_.push_back(line);
    row_starts_.push_back(row_starts_.back());
    for (const std::string& cell : cells) {
        add_cell(cell);
    }
}

void Grid::add_cell(std::string_view text, CellKind kind) {
    text_ += text;
    cell_starts_.push_back(static_cast<std::uint32_t>(text_.size()));
    kinds_.push_back(kind);
    ++row_starts_.back();
}

std::string_view Grid::text(int row, int column) const {
    if (column >= width(row)) {
        return {};
    }
    const std::size_t index = row_starts_[row] + column;
    return {text_.data() + cell_starts_[index], cell_starts_[index + 1] - cell_starts_[index]};
}

CellKind Grid::kind(int row, int column) const {
    return column < width(row) ? kinds_[row_starts_[row] + column] : CellKind::text;
}

std::vector<std::string> Grid::texts(int row) const {
    std::vector<std::string> cells(width(row));
    for (int column = 0; column < width(row); ++column) {
        cells[column] = text(row, column);
    }
    return cells;
}

int Grid::filled_cells(int row) const {
    int count = 0;
    for (int column = 0; column < width(row); ++column) {
        count += text(row, column).empty() ? 0 : 1;
    }
    return count;
}

std::string Cell::place() const {
    return grid->origin == Grid::Origin::sheet
               ? fmt::format("cell {}{}", column_letters(column), line())
               : grid->source.line_name(line());
}

std::string Cell::at(std::string_view message) const {
    const Source& source = grid->source;
    return grid->origin == Grid::Origin::sheet
               ? fmt::format("{}: sheet {}, {}: {}", source.file_name(), excerpt(source.sheet),
                             place(), message)
               : source.at(line(), message);
}

void Cell::fail(std::string_view cause) const {
    throw InputError(at(cause));
}

std::string_view Cell::value(std::string_view what) const {
    if (empty()) {
        fail(fmt::format("this row has no {}", what));
    }
    if (kind() == CellKind::uncomputed) {
        fail(fmt::format("the {} is a formula whose value was not stored; open the workbook in "
                         "Excel or LibreOffice, and save it",
                         what));
    }
    return text();
}

std::string Cell::name(std::string_view what) const {
    const std::string_view written = value(what);
    if (kind() == CellKind::error || written == "#N/A" || written == "#REF!") {
        fail(fmt::format("the {} is the error {}", what, excerpt(written)));
    }
    if (!is_printable(written)) {
        fail(fmt::format("the {} {} holds a control character", what, excerpt(written)));
    }
    return clean_name(grid->origin == Grid::Origin::text ? without_formula_guard(written)
                                                         : written);
}

std::string column_letters(int column) {
    const std::string last(1, static_cast<char>('A' + column % 26));
    return column < 26 ? last : column_letters(column / 26 - 1) + last;
}

} // namespace flexshop::io

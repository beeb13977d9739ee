#include "io/sheets/cells/cell_numbers.hpp"

#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <cmath>

namespace flexshop::io {

double CellNumbers::real(Cell cell, std::string_view text, std::string_view what) {
    const auto value = parse_real(text);
    if (!value || std::abs(*value) >= 1e18) {
        cell.fail(fmt::format("the {} {}", what, decimal_fault(text)));
    }
    note_mark(cell, text);
    return *value;
}

Decimal CellNumbers::exact(Cell cell, std::string_view what) {
    const std::string_view text = without_comment(cell.value(what));
    auto value = parse_decimal(text);
    if (const auto computed = value ? std::nullopt : parse_real(text)) {
        value = decimal_of(*computed);
    }
    if (!value) {
        cell.fail(fmt::format("the {} {}", what, decimal_fault(text)));
    }
    note_mark(cell, text);
    return *value;
}

void CellNumbers::note_mark(Cell cell, std::string_view text) {
    const std::size_t at = text.find_first_of(".,");
    if (at == std::string_view::npos || cell.kind() == CellKind::number) {
        return;
    }
    MarkUse& mark = text[at] == '.' ? point_ : comma_;
    if (!may_group_thousands(text)) {
        mark.surely_decimal = true;
    } else if (mark.doubtful_cell.grid == nullptr) {
        mark.doubtful_cell = cell;
        mark.doubtful_number = text;
    }
}

void CellNumbers::settle() const {
    for (const auto& [mark, other] : {std::pair(&point_, &comma_), std::pair(&comma_, &point_)}) {
        const Grid* grid = mark->doubtful_cell.grid;
        if (grid == nullptr) {
            continue;
        }
        // Where commas separate cells, spreadsheets write a decimal point.
        const bool decimal =
            mark->surely_decimal ||
            (mark == &point_ && (grid->separator == ',' || grid->origin == Grid::Origin::json));
        if (!decimal || other->surely_decimal) {
            mark->doubtful_cell.fail(thousands_fault(mark->doubtful_number));
        }
    }
}

std::string_view without_comment(std::string_view text) {
    const std::size_t comment = text.find('#');
    return comment == 0 ? text : trim(text.substr(0, comment));
}

} // namespace flexshop::io

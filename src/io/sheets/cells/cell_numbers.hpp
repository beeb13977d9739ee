#pragma once

#include "io/text/decimal.hpp"
#include "io/text/grid.hpp"

#include <string>
#include <string_view>

namespace flexshop::io {

/// Reads the numbers of a table, where one cell may show what a point or a comma means in another.
/// Throws InputError; `what` is the role of the number.
class CellNumbers {
public:
    /// `text` is all or part of the cell's.
    double real(Cell cell, std::string_view text, std::string_view what);
    Decimal exact(Cell cell, std::string_view what);

    /// Refuses a number such as 1,250 that no other has explained.
    void settle() const;

private:
    struct MarkUse {
        bool surely_decimal = false;
        Cell doubtful_cell;
        std::string doubtful_number;
    };

    void note_mark(Cell cell, std::string_view text);

    MarkUse point_;
    MarkUse comma_;
};

/// "4" for "4 # checked".
[[nodiscard]] std::string_view without_comment(std::string_view text);

} // namespace flexshop::io

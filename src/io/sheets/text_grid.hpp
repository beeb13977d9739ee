#pragma once

#include "io/sheets/headings/table_header.hpp"
#include "io/text/grid.hpp"

namespace flexshop::io {

/// The header, as row 0, and the rows below it, as a spreadsheet saves them or a person types
/// them. Leaves out comments; `warn` hears of the first that would also be a sound row. Throws
/// InputError.
[[nodiscard]] Grid read_text_grid(const Source& source, const HeaderSearch& search,
                                  const Warn& warn);

} // namespace flexshop::io

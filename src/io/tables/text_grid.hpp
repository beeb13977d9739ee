#pragma once

#include "io/tables/grid.hpp"
#include "io/tables/table_header.hpp"

namespace flexshop::io {

/// The header, as row 0, and the rows below it, as a spreadsheet saves them or a person types
/// them. Leaves out comments; `warn` hears of the first that would also be a sound row. Throws
/// InputError.
[[nodiscard]] Grid read_text_grid(const Source& source, const HeaderSearch& search,
                                  const Warn& warn);

} // namespace flexshop::io

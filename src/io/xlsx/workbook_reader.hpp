#pragma once

#include "io/text/grid.hpp"
#include "io/xlsx/sheet_reader.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// The worksheets of an .xlsx file that have cells, in the order of their tabs; at least one.
/// Throws InputError.
[[nodiscard]] std::vector<Grid> read_workbook(std::string_view bytes, const std::string& path,
                                              const WorkbookLimits& allowed = {});

} // namespace flexshop::io

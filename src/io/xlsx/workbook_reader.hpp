#pragma once

#include "io/text/grid.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// What reading one workbook may take. A few kilobytes can stand for far more.
struct WorkbookLimits {
    std::size_t unpacked_bytes = std::size_t{1} << 30;
    /// With the empty ones to the left of each.
    std::size_t cells = 20'000'000;
    std::size_t text_bytes = std::size_t{256} << 20;
};

/// The worksheets of an .xlsx file that have cells, in the order of their tabs; at least one.
/// Throws InputError.
[[nodiscard]] std::vector<Grid> read_workbook(std::string_view bytes, const std::string& path,
                                              const WorkbookLimits& allowed = {});

} // namespace flexshop::io

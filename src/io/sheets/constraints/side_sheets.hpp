#pragma once

#include "io/sheets/headings/table_header.hpp"

#include <optional>
#include <vector>

/// The sheets of a workbook that add constraints to its routing.
namespace flexshop::io {

/// In the order in which they are read.
enum class SheetKind : std::uint8_t { settings, machines, orders, setups, shifts, downtime };

struct SideSheet {
    const Grid* grid = nullptr;
    SheetKind kind = SheetKind::settings;
    /// Those that name a cell of this sheet.
    ColumnChoices choices;
};

using SideSheets = std::vector<SideSheet>;

/// Settings, setups, shifts and downtime are known by the name of their sheet.
[[nodiscard]] std::optional<SheetKind> kind_by_name(const Grid& sheet);

/// Orders, machines and a list of setups are known by their headings.
[[nodiscard]] std::optional<SheetKind> kind_by_headings(const Grid& sheet,
                                                        const ColumnChoices& choices);

/// Those that name a cell near the top of the sheet.
[[nodiscard]] ColumnChoices choices_in(const Grid& sheet, const ColumnChoices& choices);

} // namespace flexshop::io

#pragma once

#include "io/sheets/constraints/sheet_shop.hpp"
#include "io/sheets/constraints/side_sheets.hpp"

#include <functional>

/// A reader for each kind of side sheet, and what they share. All throw InputError.
namespace flexshop::io {

void read_settings_sheet(const Grid& sheet, ShopSettings& settings, Findings& findings);
void read_machines_sheet(const SideSheet& sheet, SheetShop& shop);
void read_setups_sheet(const SideSheet& sheet, SheetShop& shop);
void read_shifts_sheet(const SideSheet& sheet, SheetShop& shop);
void read_downtime_sheet(const SideSheet& sheet, SheetShop& shop);

/// Whether the title, or one of its words, has that role or meaning.
[[nodiscard]] bool speaks_of(std::string_view title, Role role);
[[nodiscard]] bool speaks_of(std::string_view title, Meaning meaning);

/// Whether a heading is like "From" or "From family", for Meaning::from; likewise for Meaning::to.
[[nodiscard]] bool is_end_heading(std::string_view title, Meaning end);

/// The first row near the top that `fits`, or -1.
[[nodiscard]] int
find_side_header(const Grid& sheet,
                 const std::function<bool(const std::vector<std::string>&)>& fits);

/// The header of a sheet of orders or of machines, or -1.
[[nodiscard]] int find_orders_header(const SideSheet& sheet);
[[nodiscard]] int find_machines_header(const SideSheet& sheet);
[[nodiscard]] int find_setup_list_header(const Grid& sheet);

[[nodiscard]] std::vector<Cell> filled_cells_of(const Grid& sheet, int row);

/// Whether the row only names units, as "min" does below a heading.
[[nodiscard]] bool is_row_of_units(const Grid& sheet, int row);

/// A side sheet as a table, whose notes and names of shifts need no warning. A row of units
/// joins the headings, and totals are left out.
[[nodiscard]] Table side_table(const SideSheet& sheet, int header_row);

/// The first unused column whose title `fits`, which is then used for `role`; or nullptr.
const Column* take_column(const Table& table, Role role, Findings& findings,
                          const std::function<bool(std::string_view)>& fits);

/// The column that gives the order in which jobs or machines are numbered, or nullptr.
[[nodiscard]] const Column* index_column(const Table& table);

/// Refuses a sheet that is not as `expected` says, unless it holds no number at all.
void refuse_unless_notes(const Grid& sheet, std::string_view expected, Findings& findings);

/// Every machine of the routing.
[[nodiscard]] MachineChoice all_machines(const SheetShop& shop);

/// Reads a column of machines from top to bottom: one, a list, or "all".
class MachineColumn {
public:
    /// Cells without a grid, and blanks above the first name, mean `otherwise`.
    MachineColumn(const SheetShop& shop, MachineChoice otherwise)
        : shop_(shop), otherwise_(std::move(otherwise)) {}

    [[nodiscard]] MachineChoice read(Cell cell);

private:
    const SheetShop& shop_;
    MachineChoice otherwise_;
    Cell last_named_;
};

/// What the name of a sheet, or the titles above a table, say of the table.
struct Caption {
    /// Empty if it names none.
    std::vector<int> machines;
    TimeUnit unit = TimeUnit::none;
    /// It has a word that is neither known nor part of a machine's name.
    bool has_unknown_word = false;
};

[[nodiscard]] Caption read_caption(std::string_view text, const SheetShop& shop);

/// The machines that the sheet's name gives, or else all.
[[nodiscard]] MachineChoice machines_of_sheet(const Grid& sheet, const SheetShop& shop);

} // namespace flexshop::io

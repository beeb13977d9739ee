#include "io/results/schedule_table.hpp"

#include "io/tables/cell_numbers.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

std::deque<ScheduleRow> read_schedule_table(const Table& table, RowLabels& labels) {
    const std::vector<Role> roles = HeaderSearch::for_result().roles;
    Columns columns;
    for (const Role role : roles) {
        const Column* column = table.best(role);
        column = column == nullptr && role == Role::job ? table.best(Role::part) : column;
        if (column == nullptr) {
            table.refuse(table.all(Role::machine).empty() && table.all(Role::job).empty()
                             ? expected_header(roles)
                             : fmt::format("there is no column \"{}\"; the table needs {}",
                                           to_string(role), role_list(roles)));
        }
        columns.push_back(column);
    }
    std::deque<ScheduleRow> rows;
    CellNumbers numbers;
    for (const int row : table.rows) {
        const auto filled =
            std::count_if(columns.begin(), columns.end(),
                          [&](const Column* column) { return !table.cell(row, column).empty(); });
        // A planner's note or total. An operation that is lost so is reported as missing.
        if (table.grid.origin == Grid::Origin::sheet && filled < 3) {
            continue;
        }
        if (rows.size() == limits::max_operations) {
            table.grid.source.fail(table.grid.line(row),
                                   fmt::format("more than {} operations", limits::max_operations));
        }
        const auto label = [&](std::size_t index) {
            return labels.key_of(table.cell(row, columns[index]).name(to_string(roles[index])));
        };
        rows.push_back({label(0), label(1), label(2), table.grid.line(row),
                        numbers.exact(table.cell(row, columns[3]), "start"),
                        numbers.exact(table.cell(row, columns[4]), "end")});
    }
    numbers.settle();
    return rows;
}

} // namespace flexshop::io

#include "io/results/schedule_table.hpp"

#include "io/results/plan_table.hpp"
#include "io/sheets/cells/cell_numbers.hpp"
#include "io/sheets/constraints/time_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop::io {

std::deque<ScheduleRow> read_schedule_table(const Table& table, ScheduleRows& schedule) {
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
    const auto time_in = [&](Cell cell, std::string_view what) {
        const bool is_date = !looks_numeric(cell.value(what)) && holds_date(cell);
        const auto time =
            is_date ? Decimal{date_in(cell, BareDate::start_of_day), 0} : numbers.exact(cell, what);
        if (std::exchange(schedule.is_in_dates, is_date).value_or(is_date) != is_date) {
            cell.fail(fmt::format("the {} {} is {}", what, excerpt(cell.text()),
                                  is_date ? "a date, but other times are numbers"
                                          : "a number, but other times are dates"));
        }
        return time;
    };
    const auto titled = [&](std::string_view title) -> const Column* {
        const auto found = std::ranges::find_if(table.columns, [&](const Column& column) {
            return keyword_of(column.title) == keyword_of(title);
        });
        return found == table.columns.end() ? nullptr : &*found;
    };
    const Column* exact_starts = titled(exact_start_title);
    const Column* exact_ends = titled(exact_end_title);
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
            return schedule.labels.key_of(
                table.cell(row, columns[index]).name(to_string(roles[index])));
        };
        rows.push_back({label(0), label(1), label(2), table.grid.line(row),
                        time_in(table.cell(row, columns[3]), "start"),
                        time_in(table.cell(row, columns[4]), "end")});
        const auto start = parse_decimal(table.cell(row, exact_starts).text());
        const auto end = parse_decimal(table.cell(row, exact_ends).text());
        if (start && end) {
            schedule.exact_times.try_emplace({rows.back().job, rows.back().operation}, *start,
                                             *end);
        }
    }
    numbers.settle();
    return rows;
}

} // namespace flexshop::io

#include "io/sheets/layouts/layouts.hpp"

#include "io/lists.hpp"
#include "io/picking.hpp"
#include "io/sheets/cells/durations.hpp"
#include "io/sheets/constraints/constraint_reading.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// Leaves the table only the rows of one instance.
void keep_picked_rows(Table& table, const std::string& pick, Findings& findings) {
    const Column* column = table.best(Role::instance);
    NamePool names;
    std::vector<std::size_t> instance_of_row(table.grid.row_count());
    std::size_t instance = 0;
    for (const int row : table.rows) {
        const Cell cell = table.cell(row, column);
        instance_of_row[row] = instance =
            cell.empty() ? instance : names.add(cell.name("instance"));
    }
    const std::size_t picked = pick_among(names.all(), pick, table.grid.source, "instance");
    std::erase_if(table.rows, [&](int row) { return instance_of_row[row] != picked; });
    findings.use(column, Role::instance);
}

bool is_result(const Table& table) {
    return table.all(Role::duration).empty() && !table.all(Role::start).empty() &&
           !table.all(Role::end).empty();
}

[[noreturn]] void refuse_missing_columns(const Table& table) {

    if (is_result(table)) {
        table.refuse(
            "this is a result, not an instance: it has a start and an end, but no duration");
    }
    std::vector<std::string_view> missing;
    for (const Role role : {Role::job, Role::machine, Role::duration}) {
        if (!(role == Role::job ? has_job_column(table) : table.has(role))) {
            missing.push_back(to_string(role));
        }
    }
    const auto name = [](std::string_view role) { return fmt::format("\"{}\"", role); };
    const auto flag = [](std::string_view role) {
        return fmt::format("--column {}=HEADING", role);
    };
    table.refuse(fmt::format(
        "{}; name {} with {}",
        missing.size() == 3
            ? expected_header(HeaderSearch::for_instance().roles)
            : fmt::format("there is no column {}", fmt::join(mapped(missing, name), " or ")),
        missing.size() > 1 ? "them" : "it", fmt::join(mapped(missing, flag), " ")));
}

/// "M1" may head a column of times as well as the first of several columns of machines.
bool are_machines_by_column(const Table& table, const std::vector<ColumnPair>& pairs) {
    const bool may_be = std::ranges::all_of(pairs, [&](const ColumnPair& pair) {
        const Column& column = *pair.machines;
        return column.heading.is_numbered() && !column.chosen && !column.heading.is_alternative &&
               pair.durations != nullptr && !pair.durations->chosen &&
               !table.any_cell(column, [](std::string_view text) {
                   return !rough_duration(text) && !is_gap(text);
               });
    });
    const ColumnPair& first = pairs.front();
    if (!may_be ||
        (first.durations->heading.is_numbered() &&
         (first.durations->heading.meaning != Meaning::letter || !has_operation_column(table)))) {
        return false;
    }
    if (!first.durations->heading.is_total) {
        table.refuse(fmt::format("does the column {} hold times on that machine, or the numbers of "
                                 "machines? For times, name each machine's column with --column "
                                 "machine=HEADING and say {}; for numbers, say --column "
                                 "duration=HEADING for each column of durations",
                                 excerpt(first.machines->title),
                                 column_flag(Role::ignore, *first.durations)));
    }
    return true;
}

RoutedShop read_layout(Table& table, const ReadOptions& options, Findings& findings) {
    if (!has_job_column(table)) {
        refuse_missing_columns(table);
    }
    const Columns named_machines = table.unnumbered(Role::machine);
    const Columns named_durations = table.unnumbered(Role::duration);
    const bool by_column =
        named_machines.empty() || (named_machines.size() > 1 && named_machines.front()->chosen);
    const Columns machines = by_column ? find_machine_columns(table) : Columns{};
    if (!named_durations.empty() && machines.size() > 1 && hold_only_marks(table, machines)) {
        return read_machine_columns(table, machines, table.best(Role::duration), options, findings);
    }
    const std::vector<ColumnPair> pairs = pair_columns(table);
    if (!pairs.empty() && (machines.empty() || !are_machines_by_column(table, pairs))) {
        return read_paired_columns(table, pairs, options, findings);
    }
    const bool has_durations =
        !named_durations.empty() && !named_durations.front()->heading.is_total;
    if (machines.empty() || has_durations || is_result(table)) {
        refuse_missing_columns(table);
    }
    return read_machine_columns(table, machines, nullptr, options, findings);
}

} // namespace

Problem read_table(Table& table, const ReadOptions& options, const std::string& pick,
                   Findings& findings, const SideSheets& sheets) {
    if (table.rows.empty() && has_job_column(table)) {
        table.grid.source.fail(table.header_line(), "there are no rows below the header");
    }
    keep_picked_rows(table, pick, findings);
    return add_constraints(read_layout(table, options, findings), {&table}, sheets, options,
                           findings);
}

Problem read_only_table(const Grid& grid, const ReadOptions& options, Findings findings) {
    Table table(grid, 0, parse_column_choices(options.columns));
    Problem problem = read_table(table, options, options.pick, findings);
    findings.report(options);
    return problem;
}

bool has_layout(const Table& table) {
    const bool has_times = !table.all(Role::duration).empty();
    return has_job_column(table) && !is_result(table) && !table.rows.empty() &&
           ((has_times && !table.all(Role::machine).empty()) ||
            (has_operation_column(table) && !find_machine_columns(table).empty()));
}

} // namespace flexshop::io

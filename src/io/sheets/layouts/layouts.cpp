#include "io/sheets/layouts/layouts.hpp"

#include "io/detection/picking.hpp"
#include "io/sheets/constraints/term_reading.hpp"
#include "io/sheets/layouts/durations.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop::io {
namespace {

/// Leaves the table only the rows of one instance.
void keep_picked_rows(Table& table, const std::string& pick, Findings& findings) {
    const Column* column = table.best(Role::instance);
    NamePool names;
    std::vector<int> instance_of_row;
    for (const int row : table.rows) {
        const Cell cell = table.cell(row, column);
        const int above = instance_of_row.empty() ? 0 : instance_of_row.back();
        instance_of_row.push_back(cell.empty() ? above : names.add(cell.name("instance")));
    }
    std::vector<std::string> choices(names.size());
    for (int id = 0; id < names.size(); ++id) {
        choices[id] = names[id];
    }
    const std::size_t picked = pick_among(choices, pick, table.grid.source, "instance");
    std::vector<int> kept;
    for (std::size_t index = 0; index < table.rows.size(); ++index) {
        if (instance_of_row[index] == static_cast<int>(picked)) {
            kept.push_back(table.rows[index]);
        }
    }
    table.rows = std::move(kept);
    findings.use(column, Role::instance);
}

bool is_result(const Table& table) {
    return table.all(Role::duration).empty() && !table.all(Role::start).empty() &&
           !table.all(Role::end).empty();
}

[[noreturn]] void refuse_missing_columns(const Table& table) {
    const std::vector<Role> needed = HeaderSearch::for_instance().roles;
    if (is_result(table)) {
        table.refuse(
            "this is a result, not an instance: it has a start and an end, but no duration");
    }
    std::vector<Role> missing;
    for (const Role role : {Role::job, Role::machine, Role::duration}) {
        if (role == Role::job ? !has_job_column(table) : table.unnumbered(role).empty()) {
            missing.push_back(role);
        }
    }
    std::string names;
    std::string flags;
    for (const Role role : missing) {
        names += fmt::format("{}\"{}\"", names.empty() ? "" : " or ", to_string(role));
        flags += fmt::format("{}--column {}=HEADING", flags.empty() ? "" : " ", to_string(role));
    }
    table.refuse(
        fmt::format("{}; name {} with {}",
                    missing.size() == 3 ? expected_header(needed) : "there is no column " + names,
                    missing.size() > 1 ? "them" : "it", flags));
}

/// "M1" may head a column of times as well as the first of several columns of machines.
bool are_machines_by_column(const Table& table, const std::vector<ColumnPair>& pairs) {
    const bool may_be = std::all_of(pairs.begin(), pairs.end(), [&](const ColumnPair& pair) {
        const Column& column = *pair.machines;
        return column.heading.is_numbered() && !column.chosen && !column.heading.is_alternative &&
               pair.durations != nullptr && !pair.durations->chosen &&
               std::all_of(table.rows.begin(), table.rows.end(), [&](int row) {
                   const std::string_view text = table.cell(row, &column).text();
                   return text.empty() || rough_duration(text) || means(text, Term::nothing) ||
                          means(text, Term::cannot);
               });
    });
    const ColumnPair& first = pairs.front();
    if (!may_be ||
        (first.durations->heading.is_numbered() &&
         (first.durations->heading.term != Term::letter || !has_operation_column(table)))) {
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

RoutedShop read_pairs(Table& table, const std::vector<ColumnPair>& pairs,
                      const ReadOptions& options, Findings& findings) {
    for (const ColumnPair& pair : pairs) {
        findings.use(pair.machines, Role::machine);
        findings.use(pair.durations, Role::duration);
    }
    // "Operation" may be repeated with "Machine" and "Time", once for each step.
    const bool names_each_step = are_separate(pairs) && pairs.back().operation != nullptr;
    for (const ColumnPair& pair : pairs) {
        if (names_each_step && pair.operation != nullptr) {
            table.columns[pair.operation->index].heading.number = pair.group;
        }
    }
    RowKeys keys = read_row_keys(table, data_columns_of(pairs), findings);
    return keys.operation == nullptr && are_separate(pairs)
               ? read_job_rows(table, pairs, keys, options, findings)
               : read_option_rows(table, pairs, keys, options, findings);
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
        return read_pairs(table, pairs, options, findings);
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
    return add_terms(read_layout(table, options, findings), {&table}, sheets, options, findings);
}

bool has_layout(const Table& table) {
    const bool has_times = !table.all(Role::duration).empty();
    return has_job_column(table) && !is_result(table) && !table.rows.empty() &&
           ((has_times && !table.all(Role::machine).empty()) ||
            (has_operation_column(table) && !find_machine_columns(table).empty()));
}

const RowKey* first_further_row(const RowKeys& keys) {
    std::set<int> jobs;
    const auto found = std::find_if(keys.rows.begin(), keys.rows.end(), [&](const RowKey& key) {
        return !jobs.insert(key.job).second;
    });
    return found == keys.rows.end() ? nullptr : &*found;
}

void doubt_unnamed_operations(const Table& table, const RowKeys& keys, Findings& findings) {
    for (const Column& column : table.columns) {
        if (keys.operation != nullptr || findings.uses(column) ||
            (column.heading.role != Role::none && column.heading.role != Role::other)) {
            continue;
        }
        const auto changes = std::adjacent_find(
            keys.rows.begin(), keys.rows.end(), [&](const RowKey& a, const RowKey& b) {
                return a.job == b.job && !table.cell(b.row, &column).empty() &&
                       (column.heading.role == Role::none ||
                        table.cell(a.row, &column).text() != table.cell(b.row, &column).text());
            });
        if (changes != keys.rows.end()) {
            findings.warn(table.cell(changes[1].row, &column)
                              .at(fmt::format("no column is known to name the operations, so each "
                                              "row is read as its job's next step; if this one "
                                              "does, say {}",
                                              column_flag(Role::operation, column))));
        }
    }
}

} // namespace flexshop::io

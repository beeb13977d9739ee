#include "io/lists.hpp"
#include "io/sheets/cells/option_cells.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// Such as "M1", "Lathe 2" or "3".
bool is_surely_a_machine(const Column& column) {
    return column.chosen || column.heading.is_numbered() ||
           has_digit(column.title.substr(0, column.title.find_first_of("([")));
}

/// "M1" for "M1 (min)".
std::string machine_of(const Table& table, const Column& column) {
    const Measure& measure = column.heading.measure;
    std::string_view title = column.title;
    if (measure.unit != TimeUnit::none || measure.basis != Basis::unstated) {
        const std::size_t bracket = std::min(title.find_first_of("(["), title.find("（"));
        title = bracket == 0 ? title : trim(title.substr(0, bracket));
    }
    if (!is_printable(title)) {
        table.refuse(fmt::format("the machine {} holds a control character", excerpt(title)));
    }
    return title.empty() ? column_letters(column.index) : clean_name(title);
}

/// A column that is filled throughout could hold anything.
void doubt_full_columns(const Table& table, const Columns& machines, const RowKeys& keys,
                        Findings& findings) {
    const Columns full = filtered(machines, [&](const Column* one) {
        return !is_surely_a_machine(*one) &&
               std::ranges::none_of(keys.rows, [&](const RowKey& key) {
                   const std::string_view text = table.cell(key.row, one).text();
                   return is_gap(text) || parse_whole(text) == 0;
               });
    });
    if (full.size() == machines.size() && full.size() <= 2) {
        const auto flag = [](const Column* one) { return column_flag(Role::machine, *one); };
        table.refuse(fmt::format(
            "no column is known to hold the machines or the durations; name them with --column "
            "machine=HEADING and --column duration=HEADING. If each column is a machine, say {}",
            fmt::join(mapped(full, flag), " ")));
    }
    for (const Column* column : full) {
        findings.warn(table.grid.source.at(
            table.header_line(),
            fmt::format("the column {} is read as a machine that can do every operation; if it is "
                        "none, say {}",
                        excerpt(column->title), column_flag(Role::ignore, *column))));
    }
}

/// In a matrix without any other gap, 0 is the usual way to say "cannot".
bool has_only_zeros_for_gaps(const Table& table, const Columns& machines, const RowKeys& keys) {
    return std::ranges::none_of(keys.rows, [&](const RowKey& key) {
        return std::ranges::any_of(machines, [&](const Column* column) {
            return is_gap(table.cell(key.row, column).text());
        });
    });
}

} // namespace

Columns find_machine_columns(const Table& table) {
    if (Columns chosen = table.all(Role::machine); !chosen.empty() && chosen.front()->chosen) {
        return chosen;
    }
    Columns machines;
    bool beyond_gap = false;
    for (const Column& column : table.columns) {
        const Heading& heading = column.heading;
        if (column.title.empty()) {
            beyond_gap = beyond_gap || (!machines.empty() && table.is_blank(column));
            continue;
        }
        // "Finish" may be a machine, and so may "Stage 2".
        const bool is_free = (heading.role == Role::none && !heading.measure.is_rate) ||
                             heading.is_numbered_title() ||
                             (heading.role == Role::end && table.all(Role::start).empty());
        if (!is_free || column.chosen || constraint_in(column.title) != Role::none ||
            table.is_blank(column)) {
            continue;
        }
        const bool holds_times = table.any_cell(column, [](std::string_view text) {
            return rough_duration(text) || means(text, Meaning::can) || text.starts_with('=');
        });
        if (heading.role == Role::machine ||
            (holds_times && (!beyond_gap || is_surely_a_machine(column)))) {
            machines.push_back(&column);
        }
    }
    return machines.size() == 1 && !is_surely_a_machine(*machines.front()) ? Columns{} : machines;
}

bool hold_only_marks(const Table& table, const Columns& machines) {
    const auto is_no_mark = [](std::string_view text) {
        return !is_gap(text) && !means(text, Meaning::can) && text != "0" && text != "1";
    };
    return std::ranges::none_of(
        machines, [&](const Column* one) { return table.any_cell(*one, is_no_mark); });
}

RoutedShop read_machine_columns(Table& table, const Columns& machines, const Column* durations,
                                const ReadOptions& options, Findings& findings) {
    findings.reading.layout = "a column for each machine";
    RowKeys keys =
        read_row_keys(table, {{}, durations != nullptr ? Columns{durations} : machines}, findings);
    if (keys.operation == nullptr && keys.first_further_row() == nullptr) {
        table.refuse(
            "each job has one row of times, but no order of machines, as in a flow shop or "
            "an open shop, which are not supported; if a column names the operations, say "
            "--column operation=HEADING");
    }
    if (durations == nullptr) {
        doubt_full_columns(table, machines, keys, findings);
    }
    std::vector<std::string> names;
    for (const Column* column : machines) {
        findings.use(column, Role::machine);
        names.push_back(machine_of(table, *column));
    }
    findings.use(durations, Role::duration);
    const Columns setups = setup_columns(table);
    const bool zero_is_gap =
        options.cannot.empty() && has_only_zeros_for_gaps(table, machines, keys);

    OptionCells cells(table, keys, options.cannot, findings);
    for (const RowKey& key : keys.rows) {
        cells.start_operation(
            key,
            table.cell(key.row, keys.operation != nullptr ? keys.operation : machines.front()));
        const bool takes_time = std::ranges::any_of(machines, [&](const Column* one) {
            return rough_duration(table.cell(key.row, one).text()) > 0;
        });
        for (std::size_t index = 0; index < machines.size(); ++index) {
            const Cell cell = table.cell(key.row, machines[index]);
            if (durations != nullptr) {
                if (cell.text() == "1" || means(cell.text(), Meaning::can)) {
                    cells.add_named(names[index], table.cell(key.row, durations), setups);
                }
            } else if (zero_is_gap && takes_time && rough_duration(cell.text()) == 0) {
                findings.doubt("zero is gap", cell, [] {
                    return "0 is read as \"cannot\", since the table has no other mark for that; "
                           "to read it as no time, say --cannot=-";
                });
            } else {
                cells.add_named(names[index], cell, setups);
            }
        }
    }
    doubt_unnamed_operations(table, keys, findings);
    return cells.finish(/*has_job_rows=*/false);
}

} // namespace flexshop::io

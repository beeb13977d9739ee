#include "io/sheets/layouts/findings.hpp"

#include "io/sheets/headings/unused_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop {
namespace io {
namespace {

constexpr std::size_t most_places_listed = 10;

std::string joined_items(const std::vector<std::string>& items, std::size_t most) {
    std::string text;
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index) {
        text += (index == 0 ? "" : ", ") + items[index];
    }
    return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

/// All but the first, each once.
std::vector<std::string> other_places(const std::vector<Cell>& cells) {
    std::set<std::string> seen;
    std::vector<std::string> places;
    for (const Cell& cell : cells) {
        if (seen.insert(cell.place()).second && seen.size() > 1) {
            places.push_back(cell.place());
        }
    }
    return places;
}

std::string shown_title(const Column& column) {
    return column.title.empty() ? column_letters(column.index) : excerpt(column.title);
}

/// How such a constraint can be given.
std::string advice_on(Role constraint, const Column& column) {
    const auto flag_if = [&](std::string_view meaning) {
        return fmt::format("if it holds {}, say {}", meaning, column_flag(constraint, column));
    };
    switch (constraint) {
    case Role::setup:
        return flag_if("a time that adds to each row's duration") +
               "; setups that depend on the sequence go into a sheet \"Setups\"";
    case Role::release:
        return flag_if("the earliest start of each job");
    case Role::wait:
        return flag_if("the time that must pass after each operation");
    case Role::predecessors:
        return flag_if("what must end first, as job/operation");
    default:
        return "downtime goes into a sheet \"Downtime\" with the columns Machine, From and To";
    }
}

void refuse_binding_constraint(const Table& table, const Column& column, std::string_view noun) {
    const Role role = column.heading.role;
    const Role constraint = unsupported_cause(role).empty() ? constraint_in(column.title) : role;
    for (const int row : table.rows) {
        const Cell cell = table.cell(row, &column);
        if (binds(constraint, cell.text())) {
            cell.fail(fmt::format("the {} {} is in use, but its meaning is not clear: {}; {} "
                                  "solves without it",
                                  noun, excerpt(column.title), advice_on(constraint, column),
                                  column_flag(Role::ignore, column)));
        }
    }
}

} // namespace

void Findings::use(const Column* column, Role role) {
    if (column != nullptr) {
        roles_.emplace(column, role);
    }
}

Findings::Doubt* Findings::find(std::string_view kind) {
    const auto found = std::find_if(doubts_.begin(), doubts_.end(),
                                    [&](const Doubt& doubt) { return doubt.kind == kind; });
    return found == doubts_.end() ? nullptr : &*found;
}

void Findings::close(const Table& table) {
    const Grid& grid = table.grid;
    const std::string_view noun = grid.origin == Grid::Origin::json ? "key" : "column";
    std::vector<std::string> unasked;
    int first_row = grid.row_count();
    for (const Column& column : table.columns) {
        if (const auto used = roles_.find(&column); used != roles_.end()) {
            reading.columns.emplace_back(to_string(used->second), column.title.empty()
                                                                      ? column_letters(column.index)
                                                                      : column.title);
            continue;
        }
        const auto filled = std::find_if(table.rows.begin(), table.rows.end(), [&](int row) {
            return !table.cell(row, &column).empty();
        });
        if (filled == table.rows.end()) {
            continue;
        }
        reading.ignored.push_back(fmt::format("{} {}", noun, shown_title(column)));
        // FJSPLib numbers each operation's options.
        if (column.heading.role != Role::ignore && !(noun == "key" && column.title == "option")) {
            refuse_binding_constraint(table, column, noun);
            unasked.push_back(shown_title(column));
            first_row = std::min(first_row, *filled);
        }
    }
    if (!unasked.empty()) {
        warn(grid.source.at(grid.line(first_row),
                            fmt::format("ignoring the {}{} {}", noun, unasked.size() > 1 ? "s" : "",
                                        joined_items(unasked, most_places_listed))));
    }
    for (const int row : table.rows) {
        if (std::binary_search(grid.hidden_lines.begin(), grid.hidden_lines.end(),
                               grid.line(row))) {
            doubt("hidden " + grid.source.sheet, {&grid, row}, [] {
                return "this row is hidden, but is read like the others; delete it to leave it out";
            });
        }
    }
    if (grid.origin == Grid::Origin::sheet) {
        reading.sheets.push_back(grid.source.sheet);
    }
}

void Findings::close_side_sheet(const Table& table) {
    auto listed = reading.columns;
    for (const Column& column : table.columns) {
        if (uses(column) && roles_[&column] >= Role::family && roles_[&column] < Role::other) {
            listed.emplace_back(to_string(roles_[&column]), column.title);
        }
    }
    close(table);
    reading.columns = std::move(listed);
    for (const Column& column : table.columns) {
        roles_.erase(&column);
    }
}

void Findings::report(const ReadOptions& options) {
    for (const Doubt& doubt : doubts_) {
        if (options.warn) {
            const std::vector<std::string> others = other_places(doubt.cells);
            options.warn(others.empty() ? doubt.message
                                        : fmt::format("{}. Likewise {}", doubt.message,
                                                      joined_items(others, most_places_listed)));
        }
    }
    reading.ignored.insert(reading.ignored.end(), left_out_.begin(), left_out_.end());
    if (options.explain) {
        options.explain(reading);
    }
}

} // namespace io

std::string TableReading::summary() const {
    std::vector<std::string> roles;
    roles.reserve(columns.size());
    for (const auto& [role, title] : columns) {
        roles.push_back(role + "=" + io::excerpt(title));
    }
    std::string text = "read ";
    if (!sheets.empty()) {
        text += fmt::format("sheet{} {} ", sheets.size() > 1 ? "s" : "", io::excerpts(sheets));
    }
    text += fmt::format("as {}: {}", layout, io::joined_items(roles, io::most_places_listed));
    text += durations.empty() ? "" : "; times: " + durations;
    return ignored.empty() ? text : text + "; ignored " + io::joined_items(ignored, 4);
}

} // namespace flexshop

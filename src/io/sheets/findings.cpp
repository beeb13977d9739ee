#include "io/sheets/findings.hpp"

#include "io/lists.hpp"
#include "io/text/strings.hpp"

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

void refuse_binding_constraint(const Table& table, const Column& column, std::string_view noun) {
    const Role role = column.heading.role;
    const Role constraint =
        traits_of(role).unsupported.empty() ? constraint_in(column.title) : role;
    const Cell cell = table.find_cell(column, std::bind_front(binds, constraint));
    if (cell.grid != nullptr) {
        const std::string advice = fmt::format(fmt::runtime(traits_of(constraint).advice),
                                               column_flag(constraint, column));
        cell.fail(fmt::format(
            "the {} {} is in use, but its meaning is not clear: {}; {} solves without it", noun,
            excerpt(column.title), advice, column_flag(Role::ignore, column)));
    }
}

} // namespace

void Findings::close(const Table& table) {
    const Grid& grid = table.grid;
    const std::string_view noun = grid.origin == Grid::Origin::json ? "key" : "column";
    std::vector<std::string> unasked;
    int first_row = grid.row_count();
    for (const Column& column : table.columns) {
        const std::string title =
            column.title.empty() ? column_letters(column.index) : column.title;
        if (const auto used = roles_.find(&column); used != roles_.end()) {
            reading.columns.emplace_back(to_string(used->second), title);
            continue;
        }
        const Cell filled = table.find_cell(column, is_filled);
        if (filled.grid == nullptr) {
            continue;
        }
        const std::string shown = column.title.empty() ? title : excerpt(title);
        reading.ignored.push_back(fmt::format("{} {}", noun, shown));
        // FJSPLib numbers each operation's options.
        if (column.heading.role != Role::ignore && !(noun == "key" && column.title == "option")) {
            refuse_binding_constraint(table, column, noun);
            unasked.push_back(shown);
            first_row = std::min(first_row, filled.row);
        }
    }
    if (!unasked.empty()) {
        warn(grid.source.at(grid.line(first_row),
                            fmt::format("ignoring the {}{} {}", noun, unasked.size() > 1 ? "s" : "",
                                        joined_items(unasked, most_places_listed))));
    }
    for (const int row : table.rows) {
        if (std::ranges::binary_search(grid.hidden_lines, grid.line(row))) {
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
        if (uses(column) && is_constraint(roles_[&column])) {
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
    const auto roles = io::mapped(columns, [](const auto& column) {
        return column.first + "=" + io::excerpt(column.second);
    });
    std::string text = "read ";
    if (!sheets.empty()) {
        text += fmt::format("sheet{} {} ", sheets.size() > 1 ? "s" : "", io::excerpts(sheets));
    }
    text += fmt::format("as {}: {}", layout, io::joined_items(roles, io::most_places_listed));
    text += durations.empty() ? "" : "; times: " + durations;
    return ignored.empty() ? text : text + "; ignored " + io::joined_items(ignored, 4);
}

} // namespace flexshop

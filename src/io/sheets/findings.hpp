#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/sheets/table.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace flexshop::io {

/// What was used, left out and doubted while a table was read. The user hears of it only once the
/// whole table has been accepted.
class Findings {
public:
    /// `column` may be nullptr.
    void use(const Column* column, Role role) { roles_.emplace(column, role); }
    [[nodiscard]] bool uses(const Column& column) const { return roles_.contains(&column); }
    /// Whether it is unused, and its heading does not tell what it is for.
    [[nodiscard]] bool is_spare(const Column& column) const {
        return !uses(column) &&
               (column.heading.role == Role::none || column.heading.role == Role::other);
    }
    /// Such as `row 12 (totals)`.
    void leave_out(std::string what) { left_out_.push_back(std::move(what)); }

    void warn(std::string message) { doubts_.push_back({{}, std::move(message), {}}); }
    /// One warning for each `kind`: the first place gives the message, and the others are listed.
    template <typename Describe> void doubt(std::string_view kind, Cell cell, Describe describe) {
        warn_once(kind, cell, describe);
        std::ranges::find(doubts_, kind, &Doubt::kind)->cells.push_back(cell);
    }
    /// The same, without the other places.
    template <typename Describe>
    void warn_once(std::string_view kind, Cell cell, Describe describe) {
        if (std::ranges::count(doubts_, kind, &Doubt::kind) == 0) {
            doubts_.push_back({std::string(kind), cell.at(describe()), {}});
        }
    }

    /// Accounts for every column of `table`. Throws InputError for an unused one that holds a
    /// constraint: to leave that out would be to solve another problem.
    void close(const Table& table);
    /// The same for a sheet beside the routing, of whose columns the reading lists fewer.
    void close_side_sheet(const Table& table);
    void report(const ReadOptions& options);

    TableReading reading;

private:
    struct Doubt {
        std::string kind;
        std::string message;
        std::vector<Cell> cells;
    };

    std::map<const Column*, Role> roles_;
    std::vector<std::string> left_out_;
    std::vector<Doubt> doubts_;
};

} // namespace flexshop::io

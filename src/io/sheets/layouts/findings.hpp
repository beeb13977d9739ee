#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/sheets/table.hpp"

#include <map>
#include <string>
#include <vector>

namespace flexshop::io {

/// What was used, left out and doubted while a table was read. The user hears of it only once the
/// whole table has been accepted.
class Findings {
public:
    /// `column` may be nullptr.
    void use(const Column* column, Role role);
    [[nodiscard]] bool uses(const Column& column) const { return roles_.contains(&column); }
    /// Such as `row 12 (totals)`.
    void leave_out(std::string what) { left_out_.push_back(std::move(what)); }

    void warn(std::string message) { doubts_.push_back({{}, std::move(message), {}}); }
    /// One warning for each `kind`: the first place gives the message, and the others are listed.
    template <typename Describe> void doubt(std::string_view kind, Cell cell, Describe describe) {
        if (Doubt* earlier = find(kind)) {
            earlier->cells.push_back(cell);
        } else {
            doubts_.push_back({std::string(kind), cell.at(describe()), {cell}});
        }
    }

    /// The same, without the other places.
    template <typename Describe>
    void warn_once(std::string_view kind, Cell cell, Describe describe) {
        if (find(kind) == nullptr) {
            doubt(kind, cell, describe);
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

    [[nodiscard]] Doubt* find(std::string_view kind);

    std::map<const Column*, Role> roles_;
    std::vector<std::string> left_out_;
    std::vector<Doubt> doubts_;
};

} // namespace flexshop::io

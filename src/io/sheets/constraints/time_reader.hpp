#pragma once

#include "flexshop/model/dates.hpp"
#include "io/sheets/cells/durations.hpp"

#include <optional>

namespace flexshop::io {

/// What a sheet of settings, or the user, says of the whole shop.
struct ShopSettings {
    std::optional<WallTime> start;
    /// Of numbers whose cell and heading name none.
    TimeUnit unit = TimeUnit::none;
    Objective objective = Objective::makespan;
};

/// A length of time, or a point in time.
struct CellTime {
    Amount amount;
    std::optional<WallTime> date;

    /// Whatever their units.
    [[nodiscard]] bool operator==(const CellTime& other) const;
};

/// Runs `action`, and puts the cell in front of the cause of an InputError.
template <typename Action> auto at_cell(Cell cell, const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        cell.fail(error.what());
    }
}

/// Whether the cell is meant as a date, be it valid or not.
[[nodiscard]] bool holds_date(Cell cell);
/// Throws InputError with the cell.
[[nodiscard]] WallTime date_in(Cell cell, BareDate bare);

/// Reads the times of constraints. Throws InputError.
class TimeReader {
public:
    /// `of_routing` is the unit that the durations name, if any.
    TimeReader(const ShopSettings& settings, TimeUnit of_routing, Findings& findings);

    /// `heading` is the unit that the cell's column names, if any.
    [[nodiscard]] CellTime length(Cell cell, TimeUnit heading, Role role);
    /// A date, or a length of time from the start.
    [[nodiscard]] CellTime moment(Cell cell, TimeUnit heading, Role role, BareDate bare);
    /// These enclose cells that must be written alike, such as those of one column.
    void open_group();
    void close_group();

    /// For a cell that holds `what`, such as "a date".
    void require_start(Cell cell, std::string_view what) const;

    /// That of the durations, whether they name it or not.
    [[nodiscard]] TimeUnit routing_unit() const { return routing_unit_; }

    /// In the shop's final `unit`; with a warning if it has to be rounded.
    [[nodiscard]] Decimal in_unit(Amount amount, Cell cell, std::string_view unit);

private:
    [[nodiscard]] Amount amount_in(Cell cell, std::string_view text, TimeUnit heading, Role role);

    /// The first cell of each form.
    struct Group {
        Cell date;
        Cell bare_number;
        Cell assumed_unit;
        Cell closing_midnight;
        bool has_time_of_day = false;
    };

    ShopSettings settings_;
    TimeUnit routing_unit_;
    Findings& findings_;
    DurationReader durations_;
    Group group_;
};

} // namespace flexshop::io

#pragma once

#include "io/sheets/cells/cell_numbers.hpp"
#include "io/sheets/findings.hpp"

#include <optional>
#include <set>

namespace flexshop::io {

struct Amount {
    double value = 0;
    TimeUnit unit = TimeUnit::none;
};

/// In the finer of their units.
[[nodiscard]] Amount sum_of(Amount one, Amount other);

/// The number in a duration of any form, in minutes if it has a unit. Nothing for other text.
[[nodiscard]] std::optional<double> rough_duration(std::string_view text);
[[nodiscard]] inline bool is_duration(std::string_view text) {
    return rough_duration(text).has_value();
}

/// Reads 90, 1:30, 90 min, 1h30 and PT1H30M, and brings all of a file's times to the finest unit
/// among them. Throws InputError.
class DurationReader {
public:
    explicit DurationReader(Findings& findings) : findings_(findings) {}

    /// `text` is all or part of the cell's. `measure` is what the heading and the row say, and
    /// gains what the cell says.
    Amount read(Cell cell, std::string_view text, Role role, Measure& measure);

    /// Once all are read. Returns their unit.
    TimeUnit settle();
    /// The sum in that unit.
    [[nodiscard]] Decimal total(Amount run, Amount setup, Cell cell);

    CellNumbers numbers;

private:
    /// Where the times of one role first show each form.
    struct Forms {
        Cell without_unit;
        Cell with_own_unit;
    };

    Findings& findings_;
    std::set<TimeUnit> units_;
    Cell first_in_days_;
    Forms runs_;
    Forms setups_;
};

} // namespace flexshop::io

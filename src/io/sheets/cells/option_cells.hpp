#pragma once

#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/routing/routing.hpp"

namespace flexshop::io {

/// Turns the cells of machines and times into options, with each row's unit, quantity and setups.
/// Throws InputError.
class OptionCells {
public:
    /// `cannot` is as in ReadOptions.
    OptionCells(const Table& table, RowKeys& keys, std::string_view cannot, Findings& findings);

    /// Must see all cells of machines before any is read.
    void survey_machines(const Table& table, const Columns& columns);

    /// The options added next are this row's operation's, or else those of its job's next.
    void start_operation(const RowKey& key, Cell place, Cell name = {});
    /// A cell with one machine or several. Without a cell for the duration, it holds the times
    /// too, as "M1 (3), M2 (4)" does. The setups are those in the row of the key.
    void add_listed(Cell machines, Cell duration, const Columns& setups);
    void add_named(const std::string& machine, Cell duration, const Columns& setups);

    [[nodiscard]] const MachineList& machines_in(Cell cell) const;
    /// Neither blank nor "no machine".
    [[nodiscard]] bool names_machine(Cell cell) const {
        return !cell.empty() && !machines_in(cell).machines.empty();
    }
    /// Neither blank, nor 0, nor a way to say that the machine cannot do the operation.
    [[nodiscard]] bool takes_time(Cell duration) const {
        return !says_cannot(duration.text()) && rough_duration(duration.text()) != 0;
    }

    [[nodiscard]] RoutedShop finish(bool has_job_rows);

private:
    [[nodiscard]] bool says_cannot(std::string_view text) const;
    void add(int machine, std::string_view text, Cell duration, const Columns& setups);
    void doubt_list(Cell cell, const MachineList& list);
    [[nodiscard]] Amount amount_in(Cell cell, std::string_view text, Role role);
    [[nodiscard]] double quantity();

    const Table& table_;
    std::string cannot_;
    Findings& findings_;
    Routing routing_;
    const Column* quantities_;
    const Column* units_;
    std::unordered_map<std::string, MachineList> lists_;
    const RowKey* key_ = nullptr;
    /// Beside it, a plain duration is surely the whole job's.
    bool has_unused_piece_time_ = false;
    bool multiplied_ = false;
    bool added_setups_ = false;
};

/// Machine and time of each item in "M1 (3), M2: 4"; nothing if an item has another form.
[[nodiscard]] std::vector<std::pair<std::string, std::string>>
timed_machines(std::string_view text);

} // namespace flexshop::io

#pragma once

#include "flexshop/model/schedule.hpp"
#include "flexshop/search/individual.hpp"
#include "model/calendar.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// The rules that say when an operation can run, as tables. Release dates, waits, precedence
/// graphs, setups and a frozen past all become numbers that are 0 where a shop lacks them.
class Timing {
public:
    /// One way to run an operation.
    struct Mode {
        Time duration = 0;
        int machine = 0;
        /// Stands for the family, on this machine; 0 if no setup there names it.
        int kind = 0;
    };
    struct Arc {
        int operation = 0;
        Time wait = 0;
    };
    /// When a machine comes free, and what it ran last.
    struct MachineState {
        Time free = 0;
        Mode last;
    };

    explicit Timing(const Instance& instance);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Mode& mode(int operation, int option) const {
        return modes_[rows_[operation].first_mode + option];
    }
    [[nodiscard]] std::span<const Arc> predecessors(int operation) const {
        return {predecessors_.data() + rows_[operation].first_predecessor,
                predecessors_.data() + rows_[operation + 1].first_predecessor};
    }
    [[nodiscard]] std::span<const Arc> successors(int operation) const {
        return {successors_.data() + rows_[operation].first_successor,
                successors_.data() + rows_[operation + 1].first_successor};
    }
    /// Its job's release, or the end of the frozen past.
    [[nodiscard]] Time earliest(int operation) const { return rows_[operation].earliest; }
    [[nodiscard]] bool is_pausable(int operation) const { return rows_[operation].pausable; }
    /// Where the operation must stay, or null.
    [[nodiscard]] const Placement* frozen(int operation) const {
        const auto& placements = instance_.constraints().freeze.placements;
        return placements.empty() || !placements[operation] ? nullptr : &*placements[operation];
    }
    /// After its frozen operations.
    [[nodiscard]] const MachineState& opening(int machine) const { return openings_[machine]; }
    [[nodiscard]] const MachineCalendar& calendar(int machine) const { return calendars_[machine]; }

    /// Between neighbours on a machine. A schedule does not record the order of operations of no
    /// duration at one moment, so those whose order would matter are kept a tick apart.
    [[nodiscard]] Time setup(const Mode& from, const Mode& to) const {
        const SetupTable& table = tables_[to.machine];
        const Time listed = table.kinds > 0
                                ? setups_[table.first + from.kind * table.kinds + to.kind]
                                : instance_.setup(to.machine, from.kind - 1, to.kind - 1);
        return (from.duration | to.duration | listed) == 0 && from.kind != to.kind ? 1 : listed;
    }

    /// When the predecessors, which `schedule` must hold, let the operation start.
    [[nodiscard]] Time ready(int operation, const Schedule& schedule) const;
    /// The earliest run from `ready` on. `hint` is for the machine's calendar.
    [[nodiscard]] Placement place(int operation, const Mode& mode, const MachineState& machine,
                                  Time ready, int& hint) const;
    /// Appends each operation, in sequence order, to its machine.
    [[nodiscard]] Schedule schedule(const Solution& solution) const;
    /// As Decoder::evaluate.
    void evaluate(Individual& individual) const;

private:
    struct OperationRow {
        Time earliest = 0;
        int first_mode = 0;
        int first_predecessor = 0;
        int first_successor = 0;
        bool pausable = false;
    };
    /// A square of setups_. A machine whose square would be mostly empty has none, and 0 kinds;
    /// there a kind is its family plus 1.
    struct SetupTable {
        std::ptrdiff_t first = 0;
        std::ptrdiff_t kinds = 0;
    };

    void tabulate_arcs();
    /// Returns the families that the machine's setups name, in order.
    std::vector<int> tabulate_setups(int machine);
    void open_after_frozen_past();

    const Instance& instance_;
    /// With one more at the end.
    std::vector<OperationRow> rows_;
    std::vector<Mode> modes_;
    std::vector<Arc> predecessors_;
    std::vector<Arc> successors_;
    std::vector<SetupTable> tables_;
    std::vector<Time> setups_;
    std::vector<MachineCalendar> calendars_;
    std::vector<MachineState> openings_;
};

/// All operations in the order of their `keys`, but each preceded by whatever it must wait for.
[[nodiscard]] std::vector<int> feasible_order(const Timing& timing, std::span<const double> keys);

} // namespace flexshop

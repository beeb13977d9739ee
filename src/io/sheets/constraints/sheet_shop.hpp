#pragma once

#include "io/sheets/constraints/shop_names.hpp"
#include "io/sheets/constraints/time_reader.hpp"
#include "model/draft.hpp"

#include <map>
#include <set>

namespace flexshop::io {

template <typename Value> struct Stated {
    Value value;
    Cell cell;
};

/// By the index of a job, an operation or a machine.
template <typename Value> using StatedFor = std::map<int, Stated<Value>>;

/// What a cell says of a field.
struct CellValue {
    CellTime time;
    /// A weight, the index of a family, or 1 for yes.
    Decimal number;

    friend bool operator==(const CellValue&, const CellValue&) = default;
};

/// What all cells say of a field.
struct FieldCells {
    StatedFor<CellValue> own;
    /// For a field of operations: what a job says holds for those that say nothing.
    StatedFor<CellValue> of_jobs;
};

/// Those that a cell or a title names.
struct MachineChoice {
    /// It names none, or says "all".
    bool is_general = false;
    std::vector<int> machines;
};

struct StatedSetup {
    /// For `from` or `to`: every family but the other one.
    static constexpr int any_family = -2;

    MachineChoice where;
    int from = 0;
    int to = 0;
    Stated<CellTime> time;
};

struct StatedDowntime {
    using End = Draft::Downtime::End;

    MachineChoice where;
    Stated<CellTime> begin;
    Stated<CellTime> end;
    End form = End::moment;
};

struct StatedShifts {
    MachineChoice where;
    std::vector<Shift> shifts;
    Cell cell;
};

/// The cells that list what must end before a job, or before one of its operations.
struct StatedPredecessors {
    StatedFor<std::vector<Cell>> jobs;
    StatedFor<std::vector<Cell>> operations;
};

/// All that a table and the sheets beside it say beyond the routing, each with its cell.
struct SheetShop {
    SheetShop(Problem plain, const ShopSettings& shop, Findings& noted);
    SheetShop(const SheetShop&) = delete;

    /// The index of the family that `name` is a spelling of.
    int family(const std::string& name, Cell cell);
    /// Brings the durations to the finest unit of any length of time, since setups of 20 minutes
    /// beside durations in hours are exact only in minutes. Without `may_change_unit` they keep
    /// theirs. Throws InputError beyond the limits.
    void settle_unit(bool may_change_unit);

    /// Its name is that of the file, for messages.
    Problem problem;
    ShopSettings settings;
    Findings& findings;
    ShopNames names;
    TimeReader times;

    std::map<const Field*, FieldCells> fields;
    FieldCells& families = fields[&field_named(Field::Owner::operation, "family")];
    FieldCells& initial_families = fields[&field_named(Field::Owner::machine, "initial_family")];
    /// By operation: where its family could have been.
    std::map<int, Cell> blank_families;
    StatedPredecessors predecessors;

    /// The typing keys of those that a sheet of machines lists, but no operation uses.
    std::set<std::string> idle_machines;
    std::vector<StatedSetup> setups;
    std::vector<StatedDowntime> downtime;
    std::vector<StatedShifts> shifts;

    /// By index, with the first cell of each.
    std::vector<Stated<std::string>> family_names;
    std::map<std::string, int> family_indices;
};

/// `cell` as seen from `here`: its place, and its sheet if that is another.
[[nodiscard]] std::string place_from(Cell here, Cell cell);

} // namespace flexshop::io

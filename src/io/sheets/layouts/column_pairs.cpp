#include "io/sheets/layouts/column_pairs.hpp"

#include "io/sheets/cells/option_cells.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace flexshop::io {
namespace {

/// What tells the columns of one role apart.
struct Slot {
    int number = -1;
    /// Of the same heading.
    int repeat = 0;
    bool is_alternative = false;

    friend bool operator<(const Slot& a, const Slot& b) {
        return std::tie(a.number, a.repeat, a.is_alternative) <
               std::tie(b.number, b.repeat, b.is_alternative);
    }
};
using Slots = std::map<Slot, const Column*>;

/// "Alternative" may also count an operation's options, or say whether it has any.
bool holds_alternatives(const Table& table, const Column& column) {
    return column.chosen || table.any_cell(column, [&](std::string_view text) {
        return !is_gap(text) && !means(text, Meaning::can) &&
               (column.heading.meaning != Meaning::alternative ||
                (!looks_numeric(text) && text.size() > 1));
    });
}

Slots slots_of(const Table& table, Role role) {
    Slots slots;
    std::map<std::string, int> repeats;
    for (const Column* column : table.all(role)) {
        const Heading& heading = column->heading;
        if (heading.is_alternative && role == Role::machine &&
            !holds_alternatives(table, *column)) {
            continue;
        }
        const Slot slot = column->chosen
                              ? Slot{-1, repeats[""]++, false}
                              : Slot{heading.number, repeats[lower_case(column->title)]++,
                                     heading.is_alternative};
        const Column& best = *slots.try_emplace(slot, column).first->second;
        if (&best != column && best.heading.rank == heading.rank) {
            table.refuse_tie(best, *column);
        }
    }
    return slots;
}

const Column* column_in(const Slots& slots, const Slot& slot) {
    const auto found = slots.find(slot);
    return found == slots.end() ? nullptr : found->second;
}

/// The columns whose first cell is like "M1 (3)".
std::vector<ColumnPair> timed_columns(const Table& table, const Slots& machines) {
    std::vector<ColumnPair> pairs;
    for (const auto& [slot, column] :
         machines.empty() ? slots_of(table, Role::operation) : machines) {
        const Cell filled = table.find_cell(*column, has_digit);
        if (filled.grid != nullptr && (slot.number >= 0 || !machines.empty())) {
            if (timed_machines(filled.text()).empty()) {
                return {};
            }
            pairs.push_back({.machines = column,
                             .setups = slot.number < 0 ? setup_columns(table) : Columns{},
                             .group = static_cast<int>(pairs.size())});
        }
    }
    return pairs;
}

/// A total may hold the setup already.
Columns setups_for(const Table& table, const Slots& setups, const Slot& slot,
                   const Column& durations) {
    if (Columns chosen = table.all(Role::setup); !chosen.empty() && chosen.front()->chosen) {
        return chosen;
    }
    for (const Slot& wanted : {slot, Slot{slot.number, slot.repeat}, Slot{}}) {
        if (const Column* column = column_in(setups, wanted)) {
            return durations.heading.is_total ? Columns{} : Columns{column};
        }
    }
    return {};
}

} // namespace

std::vector<ColumnPair> pair_columns(const Table& table) {
    const Slots machines = slots_of(table, Role::machine);
    const Slots durations = slots_of(table, Role::duration);
    if (machines.empty() || durations.empty()) {
        return durations.empty() ? timed_columns(table, machines) : std::vector<ColumnPair>{};
    }
    const Slots setups = slots_of(table, Role::setup);
    const bool repeated = machines.contains({-1, 1}) || durations.contains({-1, 1});
    const bool by_position = machines.size() == durations.size() && repeated;
    for (const Slots* slots : {&machines, &durations}) {
        const Column* second = column_in(*slots, {-1, 1});
        if (second != nullptr && !by_position && (!second->chosen || slots == &durations)) {
            table.refuse_tie(*slots->begin()->second, *second);
        }
    }
    const auto own_durations = std::ranges::count_if(machines, [&](const auto& entry) {
        return entry.first.number >= 0 && durations.contains(entry.first);
    });
    const Slots operations = machines.size() > 1 ? slots_of(table, Role::operation) : Slots{};

    std::vector<ColumnPair> pairs;
    std::map<std::pair<int, int>, int> groups;
    auto next = durations.begin();
    for (const auto& [slot, column] : machines) {
        ColumnPair pair{column, by_position ? (next++)->second : column_in(durations, slot)};
        if (slot.is_alternative || own_durations == 0) {
            pair.usual_durations = column_in(durations, {slot.number, slot.repeat});
            if (pair.usual_durations == nullptr || slot.number < 0) {
                pair.usual_durations = column_in(durations, {});
            }
        }
        pair.durations = pair.durations != nullptr ? pair.durations : pair.usual_durations;
        if (pair.durations == nullptr && pairs.empty() && own_durations == 0) {
            return {};
        }
        if (pair.durations == nullptr) {
            table.refuse(fmt::format("the column {} has no column of durations; add one, or say {}",
                                     excerpt(column->title), column_flag(Role::ignore, *column)));
        }
        pair.setups = setups_for(table, setups, slot, *pair.durations);
        pair.operation = slot.number >= 0 || repeated ? column_in(operations, slot) : nullptr;
        const std::pair group(slot.is_alternative && !machines.contains({slot.number, slot.repeat})
                                  ? -1
                                  : slot.number,
                              slot.repeat);
        pair.group = groups.try_emplace(group, groups.size()).first->second;
        pairs.push_back(std::move(pair));
    }
    return pairs;
}

Columns setup_columns(const Table& table) {
    Columns setups = table.unnumbered(Role::setup);
    return setups.empty() || setups.front()->chosen ? setups : Columns{table.best(Role::setup)};
}

DataColumns data_columns_of(const std::vector<ColumnPair>& pairs) {
    DataColumns data;
    for (const ColumnPair& pair : pairs) {
        data.machines.push_back(pair.machines);
        if (pair.durations != nullptr) {
            data.times.push_back(pair.durations);
        }
    }
    return data;
}

bool are_separate(const std::vector<ColumnPair>& pairs) {
    return std::ranges::any_of(pairs, [&](const ColumnPair& pair) {
        return pair.group != pairs.front().group &&
               (pair.durations == nullptr || pair.durations != pairs.front().durations);
    });
}

} // namespace flexshop::io

#include "io/sheets/constraints/sheet_draft.hpp"

#include "io/sheets/routing/routed_shop.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// Whether `shifts` leave out no moment of `other`.
bool cover_shift(const std::vector<Shift>& shifts, const Shift& other) {
    WallTime reached = other.begin;
    for (bool advanced = true; advanced && reached < other.end;) {
        advanced = false;
        for (const Shift& shift : shifts) {
            const WallTime into = (reached - shift.begin + seconds_per_week) % seconds_per_week;
            if (into < shift.end - shift.begin) {
                reached += shift.end - shift.begin - into;
                advanced = true;
                break;
            }
        }
    }
    return reached >= other.end;
}

} // namespace

SheetDraft::SheetDraft(SheetShop& stated) : Draft(stated.problem), shop_(stated) {
    objective = shop_.settings.objective;
    // Warnings follow this order: lengths, moments, predecessors, families, shifts.
    add_fields([](const Field& field) { return field.type == Field::Type::length; });
    std::vector<Value> setup_times;
    setup_times.reserve(shop_.setups.size());
    for (const StatedSetup& setup : shop_.setups) {
        setup_times.push_back(time_in(setup.time.value, setup.time.cell));
    }
    add_fields(
        [](const Field& field) { return field.is_time() && field.type != Field::Type::length; });
    for (const auto& [where, begin, end, form] : shop_.downtime) {
        downtime.push_back(
            {where.machines, time_in(begin.value, begin.cell), time_in(end.value, end.cell), form});
    }
    add_predecessors(shop_, *this);
    add_changeovers(shop_, setup_times, *this);
    add_fields([](const Field& field) { return !field.is_time(); });
    for (const Stated<std::string>& name : shop_.family_names) {
        labels.family_names.push_back(name.value);
    }
    if (!shop_.shifts.empty()) {
        add_shifts();
    }
}

Origin SheetDraft::origin_of(Cell cell) {
    cells_.push_back(cell);
    return static_cast<Origin>(cells_.size()) - 1;
}

Draft::Value SheetDraft::time_in(const CellTime& stated, Cell cell) {
    return stated.date
               ? date(*stated.date, origin_of(cell))
               : time(shop_.times.in_unit(stated.amount, cell, labels.time_unit), origin_of(cell));
}

void SheetDraft::add_fields(const std::function<bool(const Field&)>& is_wanted) {
    const Instance& instance = shop_.problem.instance;
    for (const auto& entry : shop_.fields) {
        const Field& field = *entry.first;
        const auto value_of = [&](const Stated<CellValue>& stated) {
            return field.is_time() ? time_in(stated.value.time, stated.cell)
                   : field.type == Field::Type::weight
                       ? weight(stated.value.number, origin_of(stated.cell))
                       : Value{stated.value.number.digits};
        };
        if (!is_wanted(field)) {
            continue;
        }
        for (const auto& [job, stated] : entry.second.of_jobs) {
            for (int index = 0; index < instance.job_length(job); ++index) {
                set(field, instance.first_operation(job) + index, value_of(stated));
            }
        }
        for (const auto& [owner, stated] : entry.second.own) {
            set(field, owner, value_of(stated));
        }
    }
}

/// A machine's own shifts replace those of all machines.
void SheetDraft::add_shifts() {
    origin_of_shifts = origin_of(shop_.shifts.front().cell);
    const int count = shop_.problem.instance.machine_count();
    std::vector<std::vector<Shift>> general(count);
    std::vector<Cell> first_own(count);
    for (const StatedShifts& row : shop_.shifts) {
        for (const int machine : row.where.machines) {
            std::vector<Shift>& list =
                row.where.is_general ? general[machine] : machines[machine].shifts;
            list.insert(list.end(), row.shifts.begin(), row.shifts.end());
            if (!row.where.is_general && first_own[machine].grid == nullptr) {
                first_own[machine] = row.cell;
            }
        }
    }
    std::vector<std::string> unlisted;
    for (int machine = 0; machine < count; ++machine) {
        std::vector<Shift>& own = machines[machine].shifts;
        const std::string name = machine_label(shop_.problem, machine);
        if (first_own[machine].grid == nullptr) {
            own = general[machine];
            if (own.empty() && !name.starts_with(no_machine_prefix)) {
                unlisted.push_back(name);
            }
        } else if (!own.empty() && !std::ranges::all_of(general[machine], [&](const Shift& shift) {
                       return cover_shift(own, shift);
                   })) {
            shop_.findings.doubt("own shifts", first_own[machine], [&] {
                return fmt::format("{} works only in its own shifts, and not in those of all "
                                   "machines; list those for it too if it does",
                                   excerpt(name));
            });
        }
    }
    if (!unlisted.empty()) {
        shop_.findings.warn(shop_.shifts.front().cell.at(
            fmt::format("there are no shifts for {}, so they work around the clock; the days "
                        "\"always\" say so",
                        excerpts(unlisted))));
    }
}

std::string SheetDraft::at(Origin origin, std::string_view message) const {
    return origin == 0 ? fmt::format("{}: {}", shop_.problem.name, message)
                       : cells_[origin].at(message);
}

std::string SheetDraft::spelling(Value number) const {
    return excerpt(cells_[number.origin].text());
}

std::string SheetDraft::large_weight(Value number, int /*job*/) const {
    const Cell cell = cells_[number.origin];
    return cell.at(fmt::format("the weight {} is too large", cell.text()));
}

std::string SheetDraft::cyclic(const Problem& problem, std::vector<int> cycle) const {
    // A job's own order has no cycle, so one of them has a cell.
    std::rotate(
        cycle.begin(),
        std::ranges::find_if(cycle, [&](int one) { return predecessor_cells.contains(one); }),
        cycle.end());
    const Cell first = predecessor_cells.at(cycle.front());
    const auto name = [&](int operation) {
        return excerpt(job_label(problem, problem.instance.job_of(operation)) + "/" +
                       operation_label(problem, operation));
    };
    const auto step = [&](int operation) {
        const auto cell = predecessor_cells.find(operation);
        return name(operation) + (cell == predecessor_cells.end()
                                      ? ""
                                      : " (" + place_from(first, cell->second) + ")");
    };
    return first.at("the predecessors form a cycle: " +
                    path_around(cycle, step, name(cycle.front())));
}

} // namespace flexshop::io

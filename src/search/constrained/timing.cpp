#include "search/constrained/timing.hpp"

#include <utility>

namespace flexshop {
namespace {

/// A table of setups may have this many cells for each that is listed, or this many in any case.
constexpr std::ptrdiff_t cells_per_setup = 32;
constexpr std::ptrdiff_t free_setup_cells = 256;

/// Counting from 1; 0 if `family` is not among the sorted `families`.
int position_among(const std::vector<int>& families, int family) {
    const auto found = std::lower_bound(families.begin(), families.end(), family);
    const bool listed = found != families.end() && *found == family;
    return listed ? static_cast<int>(found - families.begin()) + 1 : 0;
}

} // namespace

Timing::Timing(const Instance& instance)
    : instance_(instance), rows_(instance.operation_count() + 1),
      calendars_(calendars_of(instance)) {
    std::vector<std::vector<int>> families;
    const auto kind_of = [&](int machine, int family) {
        const int position = position_among(families[machine], family);
        return position == 0 || tables_[machine].kinds > 0 ? position : family + 1;
    };
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        families.push_back(tabulate_setups(machine));
        // The duration only says that nothing can tie with it.
        openings_.push_back({0, {1, machine, kind_of(machine, terms.initial_family)}});
    }
    modes_.reserve(instance.option_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const OperationTerms& terms = instance.operation_terms(operation);
        OperationRow& row = rows_[operation];
        row.earliest = std::max(instance.job_terms(instance.job_of(operation)).release,
                                instance.constraints().freeze.before);
        row.pausable = terms.pausable;
        row.first_mode = static_cast<int>(modes_.size());
        for (const auto& [machine, duration] : instance.options(operation)) {
            modes_.push_back({duration, machine, kind_of(machine, terms.family)});
        }
    }
    tabulate_arcs();
    open_after_frozen_past();
}

void Timing::tabulate_arcs() {
    const int operations = instance_.operation_count();
    for (int operation = 0; operation < operations; ++operation) {
        for (const int earlier : instance_.predecessors(operation)) {
            predecessors_.push_back({earlier, instance_.operation_terms(earlier).wait});
            ++rows_[earlier].first_successor;
        }
        rows_[operation + 1].first_predecessor = static_cast<int>(predecessors_.size());
    }
    // Each count becomes the end of its range, and moves to the front as the range is filled.
    for (int operation = 0; operation < operations; ++operation) {
        rows_[operation + 1].first_successor += rows_[operation].first_successor;
    }
    successors_.resize(predecessors_.size());
    for (int operation = 0; operation < operations; ++operation) {
        for (const Arc& arc : predecessors(operation)) {
            successors_[--rows_[arc.operation].first_successor] = {operation, arc.wait};
        }
    }
}

std::vector<int> Timing::tabulate_setups(int machine) {
    const std::vector<Changeover>& listed = instance_.machine_terms(machine).setups;
    std::vector<int> families;
    for (const Changeover& setup : listed) {
        families.insert(families.end(), {setup.from, setup.to});
    }
    std::sort(families.begin(), families.end());
    families.erase(std::unique(families.begin(), families.end()), families.end());

    const std::ptrdiff_t kinds = std::ssize(families) + 1;
    SetupTable& table = tables_.emplace_back();
    if (kinds * kinds <= free_setup_cells + cells_per_setup * std::ssize(listed)) {
        table = {std::ssize(setups_), kinds};
        setups_.resize(table.first + kinds * kinds);
        for (const Changeover& setup : listed) {
            setups_[table.first + position_among(families, setup.from) * kinds +
                    position_among(families, setup.to)] = setup.duration;
        }
    }
    return families;
}

void Timing::open_after_frozen_past() {
    std::vector<std::pair<Time, Time>> latest(instance_.machine_count(), {-1, -1});
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        const Placement* kept = frozen(operation);
        if (kept != nullptr && std::pair(kept->start, kept->end) >= latest[kept->machine]) {
            latest[kept->machine] = {kept->start, kept->end};
            MachineState& state = openings_[kept->machine];
            state.free = kept->end;
            state.last.kind = mode(operation, instance_.find_option(operation, kept->machine)).kind;
        }
    }
}

Time Timing::ready(int operation, const Schedule& schedule) const {
    Time time = earliest(operation);
    for (const Arc& arc : predecessors(operation)) {
        time = std::max(time, schedule[arc.operation].end + arc.wait);
    }
    return time;
}

Placement Timing::place(int operation, const Mode& mode, const MachineState& machine, Time ready,
                        int& hint) const {
    const MachineCalendar& calendar = calendars_[mode.machine];
    const Time from =
        std::max(ready, calendar.after_work(machine.free, setup(machine.last, mode), hint));
    const Time unbroken = is_pausable(operation) ? std::min<Time>(1, mode.duration) : mode.duration;
    const Time start = calendar.first_fit(from, unbroken, hint);
    return {mode.machine, start, calendar.after_work(start, mode.duration, hint)};
}

Schedule Timing::schedule(const Solution& solution) const {
    Schedule schedule(instance_.operation_count());
    std::vector<MachineState> machines = openings_;
    std::vector<int> hints(machines.size());
    for (const int operation : solution.sequence) {
        if (const Placement* kept = frozen(operation)) {
            schedule[operation] = *kept;
            continue;
        }
        const Mode& chosen = mode(operation, solution.assignment[operation]);
        MachineState& machine = machines[chosen.machine];
        schedule[operation] =
            place(operation, chosen, machine, ready(operation, schedule), hints[chosen.machine]);
        machine = {schedule[operation].end, chosen};
    }
    return schedule;
}

void Timing::evaluate(Individual& individual) const {
    individual.makespan = objective_value(instance_, schedule(individual.solution));
    individual.workload = 0;
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        individual.workload += mode(operation, individual.solution.assignment[operation]).duration;
    }
}

std::vector<int> feasible_order(const Timing& timing, std::span<const double> keys) {
    std::vector<std::pair<double, int>> turns;
    turns.reserve(keys.size());
    for (const double key : keys) {
        turns.emplace_back(key, static_cast<int>(turns.size()));
    }
    std::sort(turns.begin(), turns.end());

    std::vector<int> order;
    order.reserve(keys.size());
    std::vector<char> reached(keys.size());
    // Operations that wait for their predecessors, with the number of those that have been seen to.
    std::vector<std::pair<int, std::size_t>> waiting;
    const auto reach = [&](int operation) {
        if (std::exchange(reached[operation], 1) == 0) {
            waiting.emplace_back(operation, 0);
        }
    };
    for (const auto& turn : turns) {
        for (reach(turn.second); !waiting.empty();) {
            auto& [operation, seen] = waiting.back();
            if (const auto arcs = timing.predecessors(operation); seen < arcs.size()) {
                reach(arcs[seen++].operation);
            } else {
                order.push_back(operation);
                waiting.pop_back();
            }
        }
    }
    return order;
}

} // namespace flexshop

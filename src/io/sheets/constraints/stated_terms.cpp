#include "io/sheets/constraints/stated_terms.hpp"

#include "flexshop/model/shifts.hpp"
#include "io/sheets/layouts/routed_shop.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

template <typename Visit> void for_each_length(const StatedTerms& terms, const Visit& visit) {
    for (const auto& wait : terms.waits) {
        visit(wait.second);
    }
    for (const StatedSetup& setup : terms.setups) {
        visit(setup.time);
    }
}

template <typename Visit> void for_each_moment(const StatedTerms& terms, const Visit& visit) {
    for (const StatedFor<TimeTerm>* all : {&terms.releases, &terms.dues}) {
        for (const auto& moment : *all) {
            visit(moment.second);
        }
    }
    for (const StatedDowntime& period : terms.downtime) {
        visit(period.begin);
        visit(period.end);
    }
}

/// Setups of 20 minutes beside durations in hours are exact only in minutes.
void settle_unit(StatedTerms& terms, bool may_change_unit) {
    const TimeUnit routing = terms.clock.routing_unit();
    TimeUnit finest = routing;
    const auto note = [&](TimeUnit unit) {
        if (may_change_unit && unit != TimeUnit::none && routing <= TimeUnit::hours) {
            finest = std::min(finest, unit);
        }
    };
    note(terms.settings.unit);
    for_each_length(terms, [&](const Stated<TimeTerm>& time) { note(time.value.amount.unit); });
    Problem& problem = terms.problem;
    if (finest != routing) {
        problem = rearranged(problem, indices_up_to(problem.instance.job_count()),
                             indices_up_to(problem.instance.machine_count()),
                             static_cast<Time>(sum_of({1, routing}, {0, finest}).value));
    }
    std::string& said = terms.findings.reading.durations;
    if (const std::string_view unit = to_string(finest); unit != problem.labels.time_unit) {
        said += fmt::format("{}{} {}", said.empty() ? "" : ", ",
                            problem.labels.time_unit.empty() ? "in" : "turned into", unit);
        problem.labels.time_unit = unit;
    }
    if (seconds_per_unit(problem.labels.time_unit)) {
        problem.labels.start = terms.settings.start;
    }
}

int decimals_needed(StatedTerms& terms) {
    int decimals = 0;
    const auto note = [&](const Stated<TimeTerm>& time) {
        decimals = std::max(decimals,
                            terms.clock.decimals_of(time.value, time.cell, terms.problem.labels));
    };
    for_each_length(terms, note);
    for_each_moment(terms, note);
    return decimals;
}

Time stated_ticks(StatedTerms& terms, const Stated<TimeTerm>& time) {
    return terms.clock.ticks_of(time.value, time.cell, terms.problem.labels);
}

void apply_job_terms(StatedTerms& terms, Constraints& constraints) {
    int& decimals = terms.problem.labels.weight_decimals;
    for (const auto& weight : terms.weights) {
        decimals = std::max(decimals, weight.second.value.places);
    }
    constraints.jobs.assign(terms.problem.instance.job_count(),
                            {.weight = to_ticks({1, 0}, decimals).value_or(1)});
    for (const auto& [job, weight] : terms.weights) {
        const auto scaled = to_ticks(weight.value, decimals);
        if (!scaled || *scaled > limits::max_horizon) {
            weight.cell.fail(fmt::format("the weight {} is too large", weight.cell.text()));
        }
        constraints.jobs[job].weight = *scaled;
    }
    for (const auto& [job, release] : terms.releases) {
        constraints.jobs[job].release = std::max<Time>(0, stated_ticks(terms, release));
    }
    for (const auto& [job, due] : terms.dues) {
        constraints.jobs[job].due = stated_ticks(terms, due);
    }
}

void apply_downtime(StatedTerms& terms, Constraints& constraints) {
    using End = StatedDowntime::End;
    const Labels& labels = terms.problem.labels;
    for (const StatedDowntime& period : terms.downtime) {
        const Time begin = stated_ticks(terms, period.begin);
        const Time end = stated_ticks(terms, period.end) + (period.form == End::length ? begin : 0);
        if (end < begin && period.form != End::or_earlier) {
            period.end.cell.fail(fmt::format("the period from {} to {} ends before it starts",
                                             format_moment(begin, labels),
                                             format_moment(end, labels)));
        }
        for (const int machine : period.where.machines) {
            constraints.machines[machine].unavailable.push_back(
                {std::max<Time>(0, begin), std::max<Time>(0, end)});
        }
    }
}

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

/// A machine's own shifts replace those of all machines.
std::vector<std::vector<Shift>> shifts_by_machine(const StatedTerms& terms) {
    const int count = terms.problem.instance.machine_count();
    std::vector<std::vector<Shift>> general(count);
    std::vector<std::vector<Shift>> own(count);
    std::vector<Cell> first_own(count);
    for (const StatedShifts& row : terms.shifts) {
        for (const int machine : row.where.machines) {
            std::vector<Shift>& list = (row.where.is_general ? general : own)[machine];
            list.insert(list.end(), row.shifts.begin(), row.shifts.end());
            if (!row.where.is_general && first_own[machine].grid == nullptr) {
                first_own[machine] = row.cell;
            }
        }
    }
    std::vector<std::string> unlisted;
    for (int machine = 0; machine < count; ++machine) {
        const std::string name = machine_label(terms.problem, machine);
        if (first_own[machine].grid == nullptr) {
            own[machine] = general[machine];
            if (own[machine].empty() && !name.starts_with(no_machine_prefix)) {
                unlisted.push_back(name);
            }
        } else if (!own[machine].empty() &&
                   !std::ranges::all_of(general[machine], [&](const Shift& shift) {
                       return cover_shift(own[machine], shift);
                   })) {
            terms.findings.doubt("own shifts", first_own[machine], [&] {
                return fmt::format("{} works only in its own shifts, and not in those of all "
                                   "machines; list those for it too if it does",
                                   excerpt(name));
            });
        }
    }
    if (!unlisted.empty()) {
        terms.findings.warn(terms.shifts.front().cell.at(
            fmt::format("there are no shifts for {}, so they work around the clock; the days "
                        "\"always\" say so",
                        excerpts(unlisted))));
    }
    return own;
}

} // namespace

StatedTerms::StatedTerms(Problem plain, const ShopSettings& shop, Findings& noted)
    : problem(std::move(plain)), settings(shop), findings(noted), names(problem),
      clock(shop, time_unit_of(problem.labels.time_unit), noted) {}

int StatedTerms::family(const std::string& name, Cell cell) {
    const auto [found, is_new] = family_indices.try_emplace(typing_key(name), family_names.size());
    if (is_new) {
        family_names.push_back({name, cell});
    }
    return found->second;
}

std::string place_from(Cell here, Cell cell) {
    return here.grid == cell.grid
               ? cell.place()
               : fmt::format("sheet {}, {}", excerpt(cell.grid->source.sheet), cell.place());
}

Problem apply_terms(StatedTerms& terms, bool may_change_unit) {
    Problem& problem = terms.problem;
    const auto in_file = [&](const auto& action) {
        try {
            return action();
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}: {}", problem.name, error.what()));
        }
    };
    in_file([&] { settle_unit(terms, may_change_unit); });
    const int decimals = decimals_needed(terms);
    problem = in_file([&] { return with_decimals(problem, decimals); });

    const Instance& instance = problem.instance;
    Constraints constraints{terms.settings.objective};
    constraints.operations.resize(instance.operation_count());
    constraints.machines.resize(instance.machine_count());
    apply_job_terms(terms, constraints);
    for (const auto& [operation, wait] : terms.waits) {
        constraints.operations[operation].wait = stated_ticks(terms, wait);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Stated<bool>* pausable = terms.pausable.find(instance, operation);
        constraints.operations[operation].pausable = pausable != nullptr && pausable->value;
    }
    apply_predecessors(terms, constraints);
    apply_setups(terms, problem.labels, constraints);
    apply_downtime(terms, constraints);
    for (const Stated<std::string>& family : terms.family_names) {
        problem.labels.family_names.push_back(family.value);
    }
    problem.instance = in_file([&] { return instance.with(std::move(constraints)); });
    if (terms.shifts.empty()) {
        return std::move(problem);
    }
    const Cell first = terms.shifts.front().cell;
    std::vector<std::vector<Shift>> shifts = shifts_by_machine(terms);
    return at_cell(first, [&] {
        return with_shifts(std::move(problem), std::move(shifts),
                           [&](const std::string& cause) { terms.findings.warn(first.at(cause)); });
    });
}

} // namespace flexshop::io

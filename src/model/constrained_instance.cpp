#include "flexshop/model/error.hpp"
#include "flexshop/model/instance.hpp"
#include "model/fields.hpp"
#include "model/horizon.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

template <typename Terms> const Terms& terms_at(const std::vector<Terms>& list, int index) {
    static const Terms defaults{};
    return index < std::ssize(list) ? list[index] : defaults;
}

/// Gives `list` an entry for each of `count` things, lets `normalise` see each, and empties it
/// again if all have their defaults.
template <typename Terms, typename Normalise>
void normalise_all(std::vector<Terms>& list, int count, std::string_view things,
                   Normalise normalise) {
    if (std::ssize(list) > count) {
        throw InputError(fmt::format("there are terms for {} {}, but the shop has {}", list.size(),
                                     things, count));
    }
    if (list.empty()) {
        return;
    }
    list.resize(count);
    for (int index = 0; index < count; ++index) {
        normalise(list[index], index);
    }
    if (std::ranges::all_of(list, [](const Terms& terms) { return terms == Terms{}; })) {
        list = {};
    }
}

void require_time(Time time, std::string_view what) {
    if (time < 0 || time > limits::max_horizon) {
        throw InputError(fmt::format("{} is outside 0 to {}", what, limits::max_horizon));
    }
}

void require_family(int family, int lowest) {
    if (family < lowest || family >= limits::max_operations) {
        throw InputError(fmt::format("a family is outside 0 to {}", limits::max_operations - 1));
    }
}

void check_fields(const Constraints& all, Field::Owner owner, int index) {
    for (const Field& field : fields_of(owner)) {
        const Time value = field.member.get(all, index).value_or(0);
        if (field.type == Field::Type::family) {
            require_family(static_cast<int>(value), no_family);
        } else if (field.type != Field::Type::due_date) {
            require_time(value, field.noun);
        } else if (value < -limits::max_horizon || value > limits::max_horizon) {
            throw InputError(fmt::format("{} is beyond {}", field.noun, limits::max_horizon));
        }
    }
}

std::vector<int> job_predecessor(const Instance& instance, int operation) {
    return instance.index_in_job(operation) == 0 ? std::vector<int>{} : std::vector{operation - 1};
}

void normalise_predecessors(const Instance& instance, OperationTerms& terms, int operation) {
    if (!terms.after) {
        return;
    }
    std::vector<int>& after = *terms.after;
    std::ranges::sort(after);
    after.erase(std::unique(after.begin(), after.end()), after.end());
    if (!after.empty() && (after.front() < 0 || after.back() >= instance.operation_count())) {
        throw InputError("a predecessor is not an operation of the shop");
    }
    if (after == job_predecessor(instance, operation)) {
        terms.after.reset();
    }
}

std::vector<Period> merged_periods(std::vector<Period> periods) {
    std::ranges::sort(periods, {}, &Period::begin);
    std::vector<Period> merged;
    for (const Period& period : periods) {
        require_time(period.begin, "the start of an unavailable period");
        require_time(period.end, "the end of an unavailable period");
        if (period.end < period.begin) {
            throw InputError("an unavailable period ends before it starts");
        }
        if (!merged.empty() && period.begin <= merged.back().end) {
            merged.back().end = std::max(merged.back().end, period.end);
        } else if (period.begin < period.end) {
            merged.push_back(period);
        }
    }
    return merged;
}

std::pair<int, int> families_of(const Changeover& setup) {
    return {setup.from, setup.to};
}

void normalise_machine(MachineTerms& terms) {
    terms.unavailable = merged_periods(std::move(terms.unavailable));
    for (const Changeover& setup : terms.setups) {
        require_family(setup.from, 0);
        require_family(setup.to, 0);
        require_time(setup.duration, "a setup");
    }
    std::ranges::sort(terms.setups, {}, families_of);
    if (std::ranges::adjacent_find(terms.setups, {}, families_of) != terms.setups.end()) {
        throw InputError("a machine has two setups for the same pair of families");
    }
    std::erase_if(terms.setups, [](const Changeover& setup) { return setup.duration == 0; });
}

void require_value_within_limit(const Instance& instance, Time horizon) {
    Time room = limits::max_value;
    for (int job = 0; job < instance.job_count(); ++job) {
        const JobTerms& terms = instance.job_terms(job);
        const Time longest = horizon - std::min<Time>(0, terms.due.value_or(0));
        if (terms.weight > 0 && longest > room / terms.weight) {
            throw InputError(
                fmt::format("the weighted times could add up to more than {}", limits::max_value));
        }
        room -= terms.weight * longest;
    }
}

std::vector<std::string_view> features_of(const Constraints& all) {
    using std::ranges::any_of;
    std::vector<std::string_view> features;
    const auto note = [&](std::string_view feature, bool present) {
        if (present) {
            features.push_back(feature);
        }
    };
    const auto note_fields = [&](Field::Owner owner) {
        for (const Field& field : fields_of(owner)) {
            note(field.plural, field.restricts && field.is_used(all));
        }
    };
    note("setups", any_of(all.machines, [](const auto& each) { return !each.setups.empty(); }));
    note_fields(Field::Owner::job);
    note("unavailable periods",
         any_of(all.machines, [](const auto& each) { return !each.unavailable.empty(); }));
    note("a precedence graph",
         any_of(all.operations, [](const auto& each) { return each.after.has_value(); }));
    note_fields(Field::Owner::operation);
    note_fields(Field::Owner::machine);
    note("the objective tardiness", all.objective == Objective::tardiness);
    note("the objective flow-time", all.objective == Objective::flow_time);
    note("a frozen past", all.freeze != Freeze{});
    return features;
}

} // namespace

Instance Instance::with(Constraints constraints) const {
    normalise_all(constraints.jobs, job_count(), "jobs",
                  [&](JobTerms&, int job) { check_fields(constraints, Field::Owner::job, job); });
    normalise_all(constraints.operations, operation_count(), "operations",
                  [&](OperationTerms& terms, int operation) {
                      check_fields(constraints, Field::Owner::operation, operation);
                      normalise_predecessors(*this, terms, operation);
                  });
    normalise_all(constraints.machines, machine_count(), "machines",
                  [&](MachineTerms& terms, int machine) {
                      check_fields(constraints, Field::Owner::machine, machine);
                      normalise_machine(terms);
                  });
    require_time(constraints.freeze.before, "the end of the frozen past");
    normalise_all(constraints.freeze.placements, operation_count(), "frozen operations",
                  [&](const std::optional<Placement>& placement, int operation) {
                      if (placement && (placement->start >= constraints.freeze.before ||
                                        find_option(operation, placement->machine) < 0)) {
                          throw InputError("a frozen operation has not begun, or not on one of "
                                           "its machines");
                      }
                  });
    if (const auto cycle = find_cycle(*this, constraints); !cycle.empty()) {
        throw InputError(fmt::format("operation {} of job {} would have to precede itself",
                                     index_in_job(cycle.front()) + 1, job_of(cycle.front()) + 1));
    }

    Instance constrained = *this;
    constrained.features_ = features_of(constraints);
    constrained.constraints_ = std::move(constraints);
    if (!constrained.is_plain()) {
        const Time horizon = horizon_of(constrained, std::vector<WorkingWeek>(machine_count()),
                                        constrained.constraints_.freeze.before);
        if (horizon > limits::max_horizon) {
            throw InputError(fmt::format("the times add up to more than {}", limits::max_horizon));
        }
        if (constrained.objective() != Objective::makespan) {
            require_value_within_limit(constrained, horizon);
        }
    }
    return constrained;
}

const JobTerms& Instance::job_terms(int job) const {
    return terms_at(constraints_.jobs, job);
}

const OperationTerms& Instance::operation_terms(int operation) const {
    return terms_at(constraints_.operations, operation);
}

const MachineTerms& Instance::machine_terms(int machine) const {
    return terms_at(constraints_.machines, machine);
}

std::vector<int> Instance::predecessors(int operation) const {
    const auto& after = operation_terms(operation).after;
    return after ? *after : job_predecessor(*this, operation);
}

Time Instance::setup(int machine, int from, int to) const {
    const std::vector<Changeover>& setups = machine_terms(machine).setups;
    const std::pair wanted{from, to};
    const auto found = std::ranges::lower_bound(setups, wanted, {}, families_of);
    return found != setups.end() && families_of(*found) == wanted ? found->duration : 0;
}

std::vector<int> find_cycle(const Instance& instance, const Constraints& constraints) {
    if (constraints.operations.empty()) {
        return {};
    }
    enum class Visit : std::uint8_t { not_yet, on_the_path, done };
    std::vector<Visit> visits(instance.operation_count(), Visit::not_yet);
    // A walk from each operation to its predecessors, with those that are still to be visited.
    std::vector<std::pair<int, std::vector<int>>> path;
    const auto enter = [&](int operation) {
        visits.at(operation) = Visit::on_the_path;
        const auto& after = terms_at(constraints.operations, operation).after;
        path.emplace_back(operation, after ? *after : job_predecessor(instance, operation));
    };
    for (int origin = 0; origin < instance.operation_count(); ++origin) {
        if (visits[origin] == Visit::not_yet) {
            enter(origin);
        }
        while (!path.empty()) {
            auto& [operation, unvisited] = path.back();
            if (unvisited.empty()) {
                visits[operation] = Visit::done;
                path.pop_back();
                continue;
            }
            const int earlier = unvisited.back();
            unvisited.pop_back();
            if (visits.at(earlier) == Visit::not_yet) {
                enter(earlier);
            } else if (visits[earlier] == Visit::on_the_path) {
                std::vector<int> cycle;
                for (; cycle.empty() || cycle.back() != earlier; path.pop_back()) {
                    cycle.push_back(path.back().first);
                }
                return cycle;
            }
        }
    }
    return {};
}

} // namespace flexshop

#include "flexshop/model/problem.hpp"

#include "flexshop/model/error.hpp"
#include "model/fields.hpp"
#include "model/rearranging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flexshop {
namespace {

Time scaled_target(double target, int decimals, Time most) {
    // The margin keeps 0.29 × 100 from falling to 28.
    const double ticks = std::floor(target * std::pow(10.0, decimals) * (1 + 1e-15));
    return static_cast<Time>(std::clamp(ticks, -1.0, static_cast<double>(most)));
}

template <typename Visit> void for_each_time(std::vector<Period>& periods, const Visit& visit) {
    for (Period& period : periods) {
        visit(period.begin);
        visit(period.end);
    }
}

template <typename Visit> void for_each_time(Constraints& constraints, const Visit& visit) {
    for (const Field& field : all_fields()) {
        for (int index = 0; index < listed_count(constraints, field.member.owner); ++index) {
            if (auto time = field.member.get(constraints, index); time && field.is_time()) {
                visit(*time);
                field.member.set(constraints, index, *time);
            }
        }
    }
    for (MachineTerms& machine : constraints.machines) {
        for_each_time(machine.unavailable, visit);
        for (Changeover& setup : machine.setups) {
            visit(setup.duration);
        }
    }
    visit(constraints.freeze.before);
    for (auto& placement : constraints.freeze.placements) {
        if (placement) {
            visit(placement->start);
            visit(placement->end);
        }
    }
}

} // namespace

Problem make_problem(std::string name, Instance instance) {
    Labels labels;
    labels.declared_machines = instance.machine_count();
    labels.machine_numbers.resize(instance.machine_count());
    std::iota(labels.machine_numbers.begin(), labels.machine_numbers.end(), 1);
    return {std::move(name), std::move(instance), std::move(labels)};
}

std::string job_label(const Problem& problem, int job) {
    const auto& names = problem.labels.job_names;
    return names.empty() ? std::to_string(job + 1) : names[job];
}

std::string operation_label(const Problem& problem, int operation) {
    const auto& names = problem.labels.operation_names;
    return names.empty() ? std::to_string(problem.instance.index_in_job(operation) + 1)
                         : names[operation];
}

std::string machine_label(const Problem& problem, int machine) {
    const auto& names = problem.labels.machine_names;
    return names.empty() ? std::to_string(problem.labels.machine_numbers[machine]) : names[machine];
}

std::string family_label(const Problem& problem, int family) {
    const auto& names = problem.labels.family_names;
    return names.empty() ? std::to_string(family + 1) : names[family];
}

std::string format_time(Time ticks, int decimals) {
    std::string text = std::to_string(ticks);
    if (decimals == 0) {
        return text;
    }
    const std::size_t sign = ticks < 0 ? 1 : 0;
    const std::size_t places = decimals;
    if (text.size() - sign <= places) {
        text.insert(sign, places + 1 + sign - text.size(), '0');
    }
    text.insert(text.size() - places, 1, '.');
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') {
        text.pop_back();
    }
    return text;
}

Time target_in_ticks(double target, const Labels& labels) {
    return scaled_target(target, labels.decimals, limits::max_horizon);
}

int value_decimals(const Labels& labels, Objective objective) {
    return labels.decimals + (objective == Objective::makespan ? 0 : labels.weight_decimals);
}

std::string format_value(Time value, const Problem& problem) {
    return format_time(value, value_decimals(problem.labels, problem.instance.objective()));
}

Time target_value(double target, const Problem& problem) {
    const Objective objective = problem.instance.objective();
    return scaled_target(target, value_decimals(problem.labels, objective),
                         objective == Objective::makespan ? limits::max_horizon
                                                          : limits::max_value);
}

Problem with_objective(Problem problem, Objective objective) {
    if (problem.instance.objective() != objective) {
        Constraints constraints = problem.instance.constraints();
        constraints.objective = objective;
        problem.instance = problem.instance.with(std::move(constraints));
    }
    return problem;
}

Problem with_decimals(Problem problem, int decimals) {
    Labels& labels = problem.labels;
    if (decimals <= labels.decimals) {
        return problem;
    }
    const auto refine = [&](Time& time) {
        for (int place = labels.decimals; place < decimals; ++place) {
            time *= 10;
            if (std::abs(time) > limits::max_horizon) {
                throw InputError(
                    fmt::format("the times are too large to be kept with {} decimals", decimals));
            }
        }
    };
    const Instance& old = problem.instance;
    const Instance plain = rebuilt(old, indices_up_to(old.job_count()), [&](int, auto& options) {
        for (Option& option : options) {
            refine(option.duration);
        }
    });
    Constraints constraints = old.constraints();
    for_each_time(constraints, refine);
    for (Calendar& calendar : labels.calendars) {
        for_each_time(calendar.downtime, refine);
    }
    refine(labels.shifts_until);
    problem.instance = plain.with(std::move(constraints));
    labels.decimals = decimals;
    return problem;
}

} // namespace flexshop

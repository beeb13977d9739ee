#include "model/draft.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/model/shifts.hpp"
#include "model/rearranging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop {

/// Makes the problem of one draft.
class Draft::Assembly {
public:
    explicit Assembly(const Draft& draft) : draft_(draft), labels_(draft.labels) {
        labels_.decimals = std::max(labels_.decimals, draft.decimals_);
        for (const Value& date : draft.dates_) {
            labels_.decimals = std::max(labels_.decimals, decimals_for_date(date.digits, labels_));
        }
    }

    Problem build() {
        Instance plain = draft_.plain_ ? refined(*draft_.plain_) : named_routing();
        Constraints constraints{draft_.objective};
        constraints.jobs.assign(plain.job_count(),
                                {.weight = to_ticks({1}, labels_.weight_decimals).value_or(1)});
        constraints.operations.resize(plain.operation_count());
        constraints.machines.resize(plain.machine_count());
        add_fields(constraints);
        add_predecessors(constraints);
        add_downtime(constraints);
        std::vector<std::vector<Shift>> shifts(plain.machine_count());
        for (std::size_t entry = 0; entry < machine_of_.size(); ++entry) {
            if (const int machine = machine_of_[entry]; machine >= 0) {
                constraints.machines[machine].setups = setups_of(draft_.machines[entry]);
                shifts[machine] = draft_.machines[entry].shifts;
            }
        }

        Problem problem{{}, std::move(plain), std::move(labels_)};
        if (std::vector<int> cycle = find_cycle(problem.instance, constraints); !cycle.empty()) {
            throw InputError(draft_.cyclic(problem, std::move(cycle)));
        }
        problem.instance = placed(0, [&] { return problem.instance.with(std::move(constraints)); });
        const Origin origin = draft_.origin_of_shifts;
        return placed(origin, [&] {
            return with_shifts(std::move(problem), std::move(shifts),
                               [&](const auto& cause) { draft_.warn(draft_.at(origin, cause)); });
        });
    }

private:
    /// Runs `action`, and puts the place in front of the cause of an InputError.
    template <typename Action>
    std::invoke_result_t<Action> placed(Origin origin, const Action& action) const {
        try {
            return action();
        } catch (const InputError& error) {
            throw InputError(draft_.at(origin, error.what()));
        }
    }

    /// `job` is the one whose weight it is, if it is no time.
    [[nodiscard]] Time ticks(Value value, std::optional<int> job = {}) const {
        if (value.form == Value::Form::exact) {
            return value.digits;
        }
        if (value.form == Value::Form::date) {
            return placed(value.origin, [&] { return date_to_ticks(value.digits, labels_); });
        }
        const int decimals = job ? labels_.weight_decimals : labels_.decimals;
        const auto scaled = to_ticks(value.number(), decimals);
        if (!scaled || std::abs(*scaled) > limits::max_horizon) {
            throw InputError(
                job ? draft_.large_weight(value, *job)
                    : draft_.at(value.origin,
                                fmt::format("the time {} is too large to be kept with {} decimal{}",
                                            draft_.spelling(value), decimals,
                                            decimals == 1 ? "" : "s")));
        }
        return *scaled;
    }

    /// What a user dates before the start holds from the start.
    static Time from_start(Time time, Value value) {
        return value.form == Value::Form::exact ? time : std::max<Time>(0, time);
    }

    Instance refined(const Instance& plain) {
        machine_of_ = indices_up_to(plain.machine_count());
        operation_of_ = indices_up_to(plain.operation_count());
        return placed(0, [&] {
            return with_decimals({{}, plain, {.decimals = draft_.labels.decimals}},
                                 labels_.decimals)
                .instance;
        });
    }

    void number_machines() {
        machine_of_.assign(draft_.machines.size(), -1);
        for (const Operation& operation : draft_.operations_) {
            for (const Choice& choice : operation.options) {
                machine_of_[choice.machine] = 0;
            }
        }
        labels_.declared_machines = std::ssize(draft_.declared_);
        labels_.machine_names.clear();
        for (const int entry : draft_.declared_) {
            if (machine_of_[entry] == 0) {
                machine_of_[entry] = static_cast<int>(labels_.machine_names.size());
                labels_.machine_names.push_back(draft_.labels.machine_names[entry]);
                labels_.machine_numbers.push_back(machine_of_[entry] + 1);
            }
        }
    }

    Instance named_routing() {
        number_machines();
        operation_of_.resize(draft_.operations_.size());
        InstanceBuilder builder;
        int count = 0;
        for (const std::vector<int>& job : draft_.jobs_) {
            builder.add_job();
            for (const int entry : job) {
                const Operation& operation = draft_.operations_[entry];
                std::vector<Option> options;
                options.reserve(operation.options.size());
                for (const Choice& choice : operation.options) {
                    options.push_back({machine_of_[choice.machine], ticks(choice.duration)});
                }
                placed(operation.origin, [&] { builder.add_operation(std::move(options)); });
                labels_.operation_names[count] = draft_.labels.operation_names[entry];
                operation_of_[entry] = count++;
            }
        }
        return builder.build();
    }

    void add_fields(Constraints& constraints) const {
        for (const auto& [field, entry, value] : draft_.entries_) {
            const int index = field->member.owner == Field::Owner::job ? entry
                              : field->member.owner == Field::Owner::operation
                                  ? operation_of_[entry]
                                  : machine_of_[entry];
            if (index < 0) {
                continue;
            }
            const Time number =
                field->type == Field::Type::weight ? ticks(value, entry) : ticks(value);
            field->member.set(constraints, index,
                              field->type == Field::Type::moment ? from_start(number, value)
                                                                 : number);
        }
    }

    void add_predecessors(Constraints& constraints) const {
        for (const auto& [entry, earlier] : draft_.predecessors) {
            for (int& other : constraints.operations[operation_of_[entry]].after.emplace(earlier)) {
                other = operation_of_[other];
            }
        }
    }

    void add_downtime(Constraints& constraints) const {
        const auto is_idle = [&](int entry) { return machine_of_[entry] < 0; };
        for (const auto& [entries, from, to, form] : draft_.downtime) {
            if (!entries.empty() && std::ranges::all_of(entries, is_idle)) {
                continue;
            }
            const Time begin = ticks(from);
            const Time end = ticks(to) + (form == Downtime::End::length ? begin : 0);
            if (end < begin && form != Downtime::End::or_earlier && to.form != Value::Form::exact) {
                throw InputError(draft_.at(
                    to.origin,
                    fmt::format("the period from {} to {} ends before it starts",
                                format_moment(begin, labels_), format_moment(end, labels_))));
            }
            for (const int entry : entries) {
                if (!is_idle(entry)) {
                    constraints.machines[machine_of_[entry]].unavailable.push_back(
                        {from_start(begin, from), from_start(end, to)});
                }
            }
        }
    }

    [[nodiscard]] std::vector<Changeover> setups_of(const Machine& machine) const {
        std::vector<Changeover> setups;
        setups.reserve(machine.setups.size());
        for (const Setup& setup : machine.setups) {
            setups.push_back({setup.from, setup.to, ticks(setup.duration)});
        }
        return setups;
    }

    const Draft& draft_;
    Labels labels_;
    /// By the draft's index, that in the instance; -1 for an idle machine.
    std::vector<int> machine_of_;
    std::vector<int> operation_of_;
};

Draft::Draft() : labels{.names_are_text = true} {}

Draft::Draft(Problem plain)
    : labels(std::move(plain.labels)), machines(plain.instance.machine_count()),
      plain_(std::move(plain.instance)) {}

int Draft::machine(std::string_view name, std::string key) {
    const auto [found, is_new] = machine_keys_.try_emplace(std::move(key), machines.size());
    if (is_new) {
        machines.emplace_back();
        labels.machine_names.emplace_back(name);
    }
    return found->second;
}

int Draft::family(std::string_view name, std::string key) {
    const auto [found, is_new] = family_keys_.try_emplace(std::move(key), family_keys_.size());
    if (is_new) {
        labels.family_names.emplace_back(name);
    }
    return found->second;
}

void Draft::declare(int machine) {
    if (!std::exchange(machines[machine].is_declared, true)) {
        declared_.push_back(machine);
    }
}

int Draft::add_job(std::string name) {
    labels.job_names.push_back(std::move(name));
    jobs_.emplace_back();
    return static_cast<int>(jobs_.size()) - 1;
}

int Draft::add_operation(int job, std::string name, Operation operation) {
    labels.operation_names.push_back(std::move(name));
    operations_.push_back(std::move(operation));
    return jobs_[job].emplace_back(operations_.size() - 1);
}

Draft::Value Draft::time(Decimal number, Origin origin) {
    decimals_ = std::max(decimals_, number.places);
    return {number.digits, origin, static_cast<std::uint8_t>(number.places), Value::Form::number};
}

Draft::Value Draft::date(WallTime moment, Origin origin) {
    return dates_.emplace_back(Value{moment, origin, 0, Value::Form::date});
}

Draft::Value Draft::weight(Decimal number, Origin origin) {
    labels.weight_decimals = std::max(labels.weight_decimals, number.places);
    return {number.digits, origin, static_cast<std::uint8_t>(number.places), Value::Form::number};
}

void Draft::set(const Field& field, int owner, Value value) {
    entries_.push_back({&field, owner, value});
}

void Draft::require_declared_machines() const {
    for (int operation = 0; operation < std::ssize(operations_); ++operation) {
        for (const Choice& choice : operations_[operation].options) {
            if (!machines[choice.machine].is_declared) {
                throw InputError(unknown_machine(operation, choice));
            }
        }
    }
}

Problem Draft::finish() const {
    require_declared_machines();
    return Assembly(*this).build();
}

std::string Draft::at(Origin /*origin*/, std::string_view message) const {
    return std::string(message);
}

std::string Draft::unknown_machine(int operation, const Choice& choice) const {
    return at(choice.duration.origin,
              fmt::format(R"(operation "{}" names the unknown machine "{}")",
                          labels.operation_names[operation], labels.machine_names[choice.machine]));
}

std::string Draft::spelling(Value number) const {
    return format_time(number.digits, number.places);
}

std::string Draft::large_weight(Value weight, int job) const {
    return at(weight.origin,
              fmt::format(R"(the weight of job "{}" is too large)", labels.job_names[job]));
}

std::string Draft::cyclic(const Problem& problem, std::vector<int> cycle) const {
    return fmt::format(R"(job "{}" operation "{}" would have to precede itself)",
                       job_label(problem, problem.instance.job_of(cycle.front())),
                       operation_label(problem, cycle.front()));
}

std::string Draft::path_around(const std::vector<int>& cycle,
                               const std::function<std::string(int)>& step,
                               const std::string& end) {
    constexpr std::size_t most_named = 12;
    std::string path;
    for (std::size_t index = 0; index < std::min(cycle.size(), most_named); ++index) {
        path += step(cycle[index]) + " before ";
    }
    if (cycle.size() > most_named) {
        path += fmt::format("{} more before ", cycle.size() - most_named);
    }
    return path + end;
}

} // namespace flexshop

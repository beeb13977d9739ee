#include "flexshop/model/shop_builder.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/model/shifts.hpp"

#include <fmt/format.h>

#include <set>

namespace flexshop {

ShopBuilder::Machine ShopBuilder::Machine::unavailable(Time begin, Time end) {
    shop_->machines_[index_].terms.unavailable.push_back({begin, end});
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::setup(const std::string& from_family,
                                                 const std::string& to_family, Time duration) {
    shop_->machines_[index_].terms.setups.push_back(
        {shop_->family_index(from_family), shop_->family_index(to_family), duration});
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::initial_family(const std::string& family) {
    shop_->machines_[index_].terms.initial_family = shop_->family_index(family);
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::shift(Shift shift) {
    shop_->machines_[index_].shifts.push_back(shift);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::family(const std::string& family) {
    shop_->operations_[index_].terms.family = shop_->family_index(family);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::wait(Time wait) {
    shop_->operations_[index_].terms.wait = wait;
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::pausable() {
    shop_->operations_[index_].terms.pausable = true;
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::after(const std::vector<Operation>& predecessors) {
    std::vector<int> entries;
    for (const Operation& predecessor : predecessors) {
        if (predecessor.shop_ != shop_) {
            throw InputError("a predecessor belongs to another shop");
        }
        entries.push_back(predecessor.index_);
    }
    shop_->operations_[index_].terms.after = std::move(entries);
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::release(Time release) {
    shop_->jobs_[index_].terms.release = release;
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::due(Time due) {
    shop_->jobs_[index_].terms.due = due;
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::weight(std::int64_t weight) {
    shop_->jobs_[index_].terms.weight = weight;
    return *this;
}

ShopBuilder::Operation ShopBuilder::Job::operation(const std::string& name,
                                                   const Options& options) {
    const auto entry = static_cast<int>(shop_->operations_.size());
    shop_->operations_.push_back({name, options});
    shop_->jobs_[index_].operations.push_back(entry);
    return {*shop_, entry};
}

ShopBuilder::Machine ShopBuilder::machine(const std::string& name) {
    const auto [found, is_new] = machine_entries_.try_emplace(name, machines_.size());
    if (is_new) {
        machines_.push_back({name});
    }
    return {*this, found->second};
}

ShopBuilder::Job ShopBuilder::job(const std::string& name) {
    const auto [found, is_new] = job_entries_.try_emplace(name, jobs_.size());
    if (is_new) {
        jobs_.push_back({name});
    }
    return {*this, found->second};
}

ShopBuilder& ShopBuilder::objective(Objective objective) {
    objective_ = objective;
    return *this;
}

ShopBuilder& ShopBuilder::start(const std::string& date, const std::string& time_unit) {
    labels_.time_unit = parse_time_unit(time_unit);
    labels_.start = parse_date(date);
    return *this;
}

int ShopBuilder::family_index(const std::string& name) {
    const auto [found, is_new] = families_.try_emplace(name, families_.size());
    if (is_new) {
        labels_.family_names.push_back(name);
    }
    return found->second;
}

std::vector<int> ShopBuilder::machine_indices() const {
    std::vector<int> indices(machines_.size(), -1);
    for (const OperationEntry& operation : operations_) {
        for (const auto& option : operation.options) {
            const auto found = machine_entries_.find(option.first);
            if (found == machine_entries_.end()) {
                throw InputError(fmt::format(R"(operation "{}" names the unknown machine "{}")",
                                             operation.name, option.first));
            }
            indices[found->second] = 0;
        }
    }
    int used = 0;
    for (int& index : indices) {
        index = index < 0 ? index : used++;
    }
    return indices;
}

Problem ShopBuilder::build(std::string name) const {
    Labels labels = labels_;
    labels.names_are_text = true;
    labels.declared_machines = std::ssize(machines_);
    Constraints constraints{objective_};
    std::vector<std::vector<Shift>> shifts;
    const std::vector<int> machine_of = machine_indices();
    for (std::size_t entry = 0; entry < machines_.size(); ++entry) {
        if (machine_of[entry] >= 0) {
            labels.machine_names.push_back(machines_[entry].name);
            labels.machine_numbers.push_back(machine_of[entry] + 1);
            constraints.machines.push_back(machines_[entry].terms);
            shifts.push_back(machines_[entry].shifts);
        }
    }

    InstanceBuilder builder;
    std::vector<int> operation_of(operations_.size());
    for (const JobEntry& job : jobs_) {
        builder.add_job();
        labels.job_names.push_back(job.name);
        constraints.jobs.push_back(job.terms);
        std::set<std::string_view> names;
        for (const int entry : job.operations) {
            const OperationEntry& operation = operations_[entry];
            if (!names.insert(operation.name).second) {
                throw InputError(
                    fmt::format(R"(job "{}" has two operations "{}")", job.name, operation.name));
            }
            std::vector<Option> options;
            for (const auto& [machine, duration] : operation.options) {
                options.push_back({machine_of[machine_entries_.at(machine)], duration});
            }
            builder.add_operation(std::move(options));
            operation_of[entry] = static_cast<int>(constraints.operations.size());
            labels.operation_names.push_back(operation.name);
            constraints.operations.push_back(operation.terms);
        }
    }
    for (OperationTerms& terms : constraints.operations) {
        if (auto& after = terms.after) {
            for (int& predecessor : *after) {
                predecessor = operation_of[predecessor];
            }
        }
    }

    Problem problem{std::move(name), builder.build(), std::move(labels)};
    if (const auto cycle = find_cycle(problem.instance, constraints); !cycle.empty()) {
        throw InputError(fmt::format(R"(job "{}" operation "{}" would have to precede itself)",
                                     job_label(problem, problem.instance.job_of(cycle.front())),
                                     operation_label(problem, cycle.front())));
    }
    problem.instance = problem.instance.with(std::move(constraints));
    return with_shifts(std::move(problem), std::move(shifts));
}

} // namespace flexshop

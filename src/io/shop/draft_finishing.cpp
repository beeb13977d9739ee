#include "flexshop/model/shifts.hpp"
#include "io/shop/shop_draft.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

void ShopDraft::settle_decimals(Labels& labels) const {
    const int line = dates_.empty() ? line_of_shifts_ : dates_.front().line;
    const auto has_shifts = [](const Machine& each) {
        return each.shifts && !each.shifts->empty();
    };
    if (!labels.start &&
        (!dates_.empty() || has_shifts(common_) || std::ranges::any_of(machines_, has_shifts))) {
        source_.fail(line, R"(dates and shifts need a "start" and a "time_unit" for the shop, )"
                           R"(such as "2026-03-02 06:00" and "minutes")");
    }
    labels.decimals = decimals_;
    labels.weight_decimals = weight_decimals_;
    for (const When& when : dates_) {
        labels.decimals =
            std::max(labels.decimals, decimals_for_date(when.date.value_or(0), labels));
    }
}

Time ShopDraft::ticks(const When& when, const Labels& labels) const {
    if (const auto date = when.date) {
        return at_line(source_, when.line, [&] { return date_to_ticks(*date, labels); });
    }
    const auto exact = to_ticks(when.number, labels.decimals);
    if (!exact || std::abs(*exact) > limits::max_horizon) {
        source_.fail(when.line, fmt::format("the time {} is too large to be kept with {}",
                                            format_time(when.number.digits, when.number.places),
                                            count_of(labels.decimals, "decimal")));
    }
    return *exact;
}

std::vector<int> ShopDraft::used_machines() const {
    for (const Machine& machine : machines_) {
        if (machine.line == 0) {
            std::vector<std::string> names;
            names.reserve(declared_.size());
            for (const int id : declared_) {
                names.push_back(machines_[id].name);
            }
            source_.fail(machine.line_of_first_use,
                         fmt::format(R"(unknown machine {}; "machines" has {})",
                                     excerpt(machine.name),
                                     names.empty() ? "none" : excerpts(names)));
        }
    }
    std::vector<int> used = declared_;
    std::erase_if(used, [&](int id) { return machines_[id].line_of_first_use == 0; });
    return used;
}

Instance ShopDraft::plain_instance(const std::vector<int>& used, const Labels& labels) const {
    std::vector<int> index_of(machines_.size());
    for (int index = 0; index < std::ssize(used); ++index) {
        index_of[used[index]] = index;
    }
    InstanceBuilder builder;
    auto operation = operations_.begin();
    for (const Job& job : jobs_) {
        builder.add_job();
        for (const auto end = operation + std::ssize(job.operations); operation != end;
             ++operation) {
            if (operation->options.empty()) {
                source_.fail(operation->line,
                             fmt::format("job {} operation {} has no machine in its \"options\"",
                                         excerpt(job.name), excerpt(operation->name)));
            }
            std::vector<Option> options;
            options.reserve(operation->options.size());
            for (const Choice& choice : operation->options) {
                options.push_back({index_of[choice.machine],
                                   ticks({choice.duration, std::nullopt, choice.line}, labels)});
            }
            at_line(source_, operation->line, [&] { builder.add_operation(std::move(options)); });
        }
    }
    return builder.build();
}

JobTerms ShopDraft::job_terms(const Job& job, const Labels& labels) const {
    const auto weight = to_ticks(job.weight, labels.weight_decimals);
    if (!weight || *weight > limits::max_horizon) {
        source_.fail(job.line, fmt::format("the weight of job {} is too large", excerpt(job.name)));
    }
    return {std::max<Time>(0, ticks(job.release, labels)),
            job.due ? std::optional(ticks(*job.due, labels)) : std::nullopt, *weight};
}

int ShopDraft::resolve(const Reference& reference, const Job& own_job) const {
    const auto other = job_ids_.find(reference.job);
    if (!reference.job.empty() && other == job_ids_.end()) {
        source_.fail(reference.line,
                     fmt::format("in \"after\": unknown job {}", excerpt(reference.job)));
    }
    const Job& job = reference.job.empty() ? own_job : jobs_[other->second];
    const auto found = job.operations.find(reference.operation);
    if (found == job.operations.end()) {
        const bool names_a_job = reference.job.empty() && job_ids_.contains(reference.operation);
        source_.fail(
            reference.line,
            fmt::format("in \"after\": job {} has no operation {}{}", excerpt(job.name),
                        excerpt(reference.operation),
                        names_a_job ? "; one of another job is written [[job, operation]]" : ""));
    }
    return found->second;
}

MachineTerms ShopDraft::machine_terms(const Machine& machine, const Labels& labels) const {
    MachineTerms terms{.initial_family = machine.initial_family};
    for (const Machine* owner : {&machine, &common_}) {
        for (const Downtime& period : owner->unavailable) {
            const Time begin = ticks(period.begin, labels);
            const Time end = ticks(period.end, labels);
            if (end < begin) {
                source_.fail(period.end.line,
                             fmt::format("the period from {} to {} ends before it starts",
                                         format_moment(begin, labels), format_moment(end, labels)));
            }
            terms.unavailable.push_back({std::max<Time>(0, begin), std::max<Time>(0, end)});
        }
    }
    for (const Setup& setup : machine.setups) {
        terms.setups.push_back({setup.from, setup.to, ticks(setup.duration, labels)});
    }
    return terms;
}

void ShopDraft::refuse_cycle(const Problem& problem, const Constraints& constraints) const {
    constexpr std::size_t most_named = 12;
    const std::vector<int> cycle = find_cycle(problem.instance, constraints);
    if (cycle.empty()) {
        return;
    }
    const auto name = [&](int operation) {
        return fmt::format("job {} operation {}",
                           excerpt(jobs_[problem.instance.job_of(operation)].name),
                           excerpt(operations_[operation].name));
    };
    std::string path;
    for (std::size_t index = 0; index < std::min(cycle.size(), most_named); ++index) {
        path += name(cycle[index]) + " before ";
    }
    if (cycle.size() > most_named) {
        path += fmt::format("{} more before ", cycle.size() - most_named);
    }
    // A job's own order has no cycle, so one of them has a list.
    const int listed = *std::ranges::find_if(
        cycle, [&](int operation) { return operations_[operation].after.has_value(); });
    source_.fail(operations_[listed].line,
                 fmt::format("the precedences form a cycle: {}{}", path, name(cycle.front())));
}

/// A table may well cover families without orders, but a family outside all tables may be a slip.
void ShopDraft::warn_of_stray_families(const Warn& warn) const {
    const auto idle = std::ranges::find_if(
        families_, [](const Family& family) { return family.in_setups && !family.of_operation; });
    const auto stray =
        std::ranges::find_if(families_, [](const Family& family) { return !family.in_setups; });
    if (!warn || stray == families_.end()) {
        return;
    }
    if (idle != families_.end()) {
        warn(source_.at(
            stray->line,
            fmt::format("the family {} is in no setups, and no operation has the "
                        "family {}{}; is one of them misspelt?",
                        excerpt(stray->name), excerpt(idle->name),
                        source_.places.empty() ? " of " + source_.line_name(idle->line) : "")));
    } else if (std::ranges::any_of(families_, &Family::in_setups)) {
        warn(source_.at(stray->line, fmt::format("the family {} is in no setups, so it needs none",
                                                 excerpt(stray->name))));
    }
}

Problem ShopDraft::finish(Labels labels, Objective objective, const Warn& warn) {
    if (jobs_.empty()) {
        source_.fail(1, "a shop needs at least one job");
    }
    settle_decimals(labels);
    const std::vector<int> used = used_machines();
    Problem problem{{}, plain_instance(used, labels), {}};

    Constraints constraints{objective};
    for (const Job& job : jobs_) {
        constraints.jobs.push_back(job_terms(job, labels));
        labels.job_names.push_back(job.name);
    }
    for (int index = 0; index < std::ssize(operations_); ++index) {
        const Operation& operation = operations_[index];
        OperationTerms& terms = constraints.operations.emplace_back(OperationTerms{
            std::nullopt, ticks(operation.wait, labels), operation.family, operation.pausable});
        if (operation.after) {
            std::vector<int>& after = terms.after.emplace();
            for (const Reference& reference : *operation.after) {
                after.push_back(resolve(reference, jobs_[problem.instance.job_of(index)]));
            }
        }
        labels.operation_names.push_back(operation.name);
    }
    std::vector<std::vector<Shift>> shifts;
    for (const int id : used) {
        const Machine& machine = machines_[id];
        constraints.machines.push_back(machine_terms(machine, labels));
        shifts.push_back(machine.shifts.value_or(common_.shifts.value_or(std::vector<Shift>{})));
        labels.machine_names.push_back(machine.name);
        labels.machine_numbers.push_back(std::ssize(labels.machine_names));
    }
    for (const Family& family : families_) {
        labels.family_names.push_back(family.name);
    }
    labels.declared_machines = std::ssize(declared_);
    labels.names_are_text = true;
    problem.labels = std::move(labels);

    refuse_cycle(problem, constraints);
    problem.instance =
        at_line(source_, 1, [&] { return problem.instance.with(std::move(constraints)); });
    warn_of_stray_families(warn);
    return at_line(source_, line_of_shifts_, [&] {
        return with_shifts(std::move(problem), std::move(shifts), [&](const std::string& cause) {
            if (warn) {
                warn(source_.at(line_of_shifts_, cause));
            }
        });
    });
}

} // namespace flexshop::io

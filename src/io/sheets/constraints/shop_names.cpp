#include "io/sheets/constraints/shop_names.hpp"

#include "io/lists.hpp"
#include "io/text/names.hpp"

#include <algorithm>

namespace flexshop::io {
namespace {

template <typename Map, typename Key> int index_under(const Map& map, const Key& key) {
    const auto found = map.find(key);
    return found == map.end() ? -1 : found->second;
}

} // namespace

ShopNames::ShopNames(const Problem& problem) {
    const Instance& instance = problem.instance;
    for (int index = 0; index < instance.job_count(); ++index) {
        const std::string name = job_label(problem, index);
        jobs_.try_emplace(typing_key(name), index);
        if (const std::size_t end = name.find(" / "); end != std::string::npos) {
            orders_[typing_key(name.substr(0, end))].push_back(index);
        }
    }
    for (int index = 0; index < instance.operation_count(); ++index) {
        const std::string key = typing_key(operation_label(problem, index));
        operations_.try_emplace({instance.job_of(index), key}, index);
        if (const auto [found, is_new] = only_operations_.try_emplace(key, index); !is_new) {
            found->second = -1;
        }
    }
    for (int index = 0; index < instance.machine_count(); ++index) {
        machines_.try_emplace(typing_key(machine_label(problem, index)), index);
    }
}

int ShopNames::job(std::string_view name) const {
    return index_under(jobs_, typing_key(name));
}

std::vector<int> ShopNames::jobs_of_order(std::string_view name) const {
    if (const int index = job(name); index >= 0) {
        return {index};
    }
    const auto found = orders_.find(typing_key(name));
    return found == orders_.end() ? std::vector<int>{} : found->second;
}

int ShopNames::operation(int job, std::string_view name) const {
    return index_under(operations_, std::pair(job, typing_key(name)));
}

int ShopNames::only_operation(std::string_view name) const {
    return index_under(only_operations_, typing_key(name));
}

int ShopNames::machine(std::string_view name) const {
    return index_under(machines_, typing_key(name));
}

void ShopNames::add_step_number(int job, std::string_view step, int operation) {
    operations_.try_emplace({job, typing_key(step)}, operation);
}

Problem rearranged(const Problem& problem, const std::vector<int>& jobs,
                   const std::vector<int>& machines, Time factor) {
    Labels labels = problem.labels;
    std::vector<int> new_index(machines.size());
    for (int index = 0; index < std::ssize(machines); ++index) {
        new_index[machines[index]] = index;
        if (labels.machine_names.empty()) {
            labels.machine_numbers[index] = problem.labels.machine_numbers[machines[index]];
        } else {
            labels.machine_names[index] = problem.labels.machine_names[machines[index]];
        }
    }
    if (!labels.job_names.empty() || !std::ranges::is_sorted(jobs)) {
        labels.job_names = mapped(jobs, [&](int job) { return job_label(problem, job); });
    }
    labels.operation_names.clear();
    Instance instance = rebuilt(problem.instance, jobs, [&](int operation, auto& options) {
        for (Option& option : options) {
            option = {new_index[option.machine], option.duration * factor};
        }
        if (!problem.labels.operation_names.empty()) {
            labels.operation_names.push_back(operation_label(problem, operation));
        }
    });
    return {problem.name, std::move(instance), std::move(labels)};
}

std::vector<std::string> machine_labels(const Problem& problem) {
    return mapped(indices_up_to(problem.instance.machine_count()),
                  [&](int machine) { return machine_label(problem, machine); });
}

} // namespace flexshop::io

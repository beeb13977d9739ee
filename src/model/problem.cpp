#include "flexshop/model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flexshop {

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
    // The margin keeps 0.29 × 100 from falling to 28.
    const double ticks = std::floor(target * std::pow(10.0, labels.decimals) * (1 + 1e-15));
    return static_cast<Time>(std::clamp(ticks, -1.0, static_cast<double>(limits::max_horizon)));
}

} // namespace flexshop

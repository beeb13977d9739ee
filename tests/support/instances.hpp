#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <numeric>
#include <optional>
#include <vector>

namespace flexshop::test {

using Operations = std::vector<std::vector<Option>>;

inline Instance make_instance(const std::vector<Operations>& jobs) {
    InstanceBuilder builder;
    for (const Operations& job : jobs) {
        builder.add_job();
        for (const auto& options : job) {
            builder.add_operation(options);
        }
    }
    return builder.build();
}

/// Upper limits of a random instance; durations run from `shortest` to `longest`.
struct Shape {
    int jobs = 5;
    int operations_per_job = 4;
    int machines = 4;
    int options = 3;
    int shortest = 0;
    int longest = 9;
};

/// Has exactly shape.jobs jobs. Zero durations, revisited machines and unused machines all occur.
inline Instance random_instance(Random& random, const Shape& shape = {}) {
    std::vector<int> machines(shape.machines);
    std::iota(machines.begin(), machines.end(), 0);
    std::vector<Operations> jobs(shape.jobs);
    for (Operations& job : jobs) {
        job.resize(random.between(1, shape.operations_per_job));
        for (auto& options : job) {
            random.shuffle(machines);
            const int count = random.between(1, std::min(shape.options, shape.machines));
            for (int index = 0; index < count; ++index) {
                options.push_back({machines[index], random.between(shape.shortest, shape.longest)});
            }
        }
    }
    return make_instance(jobs);
}

inline Solution any_solution(const Instance& instance, Random& random) {
    Solution solution;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        solution.sequence.push_back(instance.job_of(operation));
        solution.assignment.push_back(random.below(instance.options(operation).size()));
    }
    random.shuffle(solution.sequence);
    return solution;
}

/// The folder of public reference data that FLEXSHOP_SHARED names. Tests skip without it.
inline std::optional<std::filesystem::path> shared_folder() {
    const char* folder = std::getenv("FLEXSHOP_SHARED");
    if (folder == nullptr || !std::filesystem::is_directory(folder)) {
        return std::nullopt;
    }
    return folder;
}

} // namespace flexshop::test

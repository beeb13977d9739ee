#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"
#include "model/greedy_schedule.hpp"

namespace flexshop::test {

/// A valid result with every field in use: one operation after another, each on its last machine.
inline Result serial_result(const Problem& problem) {
    Result result;
    for (int operation = 0; operation < problem.instance.operation_count(); ++operation) {
        const Option& option = problem.instance.options(operation).back();
        result.schedule.push_back(
            {option.machine, result.makespan, result.makespan + option.duration});
        result.makespan += option.duration;
    }
    result.lower_bound = result.makespan / 2;
    result.stopped_by = StopReason::time_limit;
    result.seconds = 1.25;
    result.settings = {"glnsa",
                       {"tabu", "sa"},
                       {{"population", 30}, {"tabu.share", 0.1}},
                       {1.5, 200, 3},
                       {"random", 4, 2, "worst", true},
                       18'446'744'073'709'551'615U};
    result.improvements = {{0.125, result.makespan + 7}, {0.5, result.makespan}};
    result.ranks = {
        {"tabu", 1, 2, 3, 4, 5, 6, result.improvements, {{0.25, 1, result.makespan + 1}}},
        {"sa", 7, 8, 9, 10, 11, 12}};
    return result;
}

/// A valid result of a shop with any constraints.
inline Result greedy_result(const Problem& problem) {
    Result result{.schedule = greedy_schedule(problem.instance),
                  .objective = problem.instance.objective()};
    result.makespan = makespan_of(result.schedule);
    result.weighted_sum = objective_value(problem.instance, result.schedule);
    result.lower_bound = result.value() / 2;
    result.improvements = {{0.5, result.value()}};
    return result;
}

} // namespace flexshop::test

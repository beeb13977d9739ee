#include "flexshop/experiment/task.hpp"

#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <sstream>
#include <stdexcept>

namespace flexshop {

std::string format_task(const RunTask& task) {
    return fmt::format("{} {} {} {} {} {} {}", task.instance, task.variant, task.run, task.seed,
                       task.lower_bound, task.target.value_or(-1), task.keep_below);
}

RunTask parse_task(const std::string& text) {
    RunTask task;
    Time target = 0;
    std::istringstream fields(text);
    if (!(fields >> task.instance >> task.variant >> task.run >> task.seed >> task.lower_bound >>
          target >> task.keep_below)) {
        throw std::runtime_error("a damaged task arrived");
    }
    if (target >= 0) {
        task.target = target;
    }
    return task;
}

Settings settings_for(const RunTask& task, Settings settings) {
    settings.seed = task.seed;
    settings.limits.target = task.target;
    return settings;
}

std::optional<RunOutcome> conclude_run(const RunTask& task, const Instance& instance,
                                       Result result) {
    if (result.stopped_by == StopReason::signal || !result.silent_ranks.empty()) {
        return std::nullopt;
    }
    auto fault = find_violation(instance, result.schedule, result.makespan);
    if (result.improvements.empty() || result.improvements.back().makespan != result.value()) {
        fault = "its improvements do not end at its value";
    }
    if (!fault && result.value() != objective_value(instance, result.schedule)) {
        fault = "its value is not that of its schedule";
    }
    if (result.lower_bound > result.value()) {
        fault = "its lower bound is above its value";
    }
    if (fault) {
        throw std::logic_error(fmt::format("the run of {} with seed {} is wrong: {}",
                                           result.settings.algorithm, task.seed, *fault));
    }
    RunOutcome outcome{{.instance = task.instance,
                        .variant = task.variant,
                        .run = task.run,
                        .seed = task.seed,
                        .stopped_by = result.stopped_by,
                        .seconds = result.seconds,
                        .generations = result.ranks.at(0).generations,
                        .improvements = thin_improvements(result.improvements)}};
    if (result.objective != Objective::makespan) {
        outcome.record.last_end = result.makespan;
    }
    if (result.lower_bound > task.lower_bound) {
        outcome.record.bounds = thin_bounds(result.bounds);
    }
    for (const RankReport& rank : result.ranks) {
        outcome.record.iterations += rank.iterations;
        outcome.record.evaluations += rank.evaluations;
    }
    if (result.value() < task.keep_below) {
        outcome.result = std::move(result);
    }
    return outcome;
}

} // namespace flexshop

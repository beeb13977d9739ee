#pragma once

#include "flexshop/experiment/journal.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace flexshop {

/// One run, as it is handed to a worker.
struct RunTask {
    /// Positions among the experiment's instances and variants.
    int instance = 0;
    int variant = 0;
    int run = 1;
    std::uint64_t seed = 0;
    Time lower_bound = 0;
    std::optional<Time> target;
    /// Only a makespan below this can be the best of its cell, and need bring its schedule.
    Time keep_below = 0;

    friend bool operator==(const RunTask&, const RunTask&) = default;
};

struct RunOutcome {
    RunRecord record;
    std::optional<Result> result;
};

[[nodiscard]] std::string format_task(const RunTask& task);
/// Throws std::runtime_error for a damaged text.
[[nodiscard]] RunTask parse_task(const std::string& text);

/// The variant's `settings` with the task's seed and target.
[[nodiscard]] Settings settings_for(const RunTask& task, Settings settings);

/// Verifies the schedule, and throws std::logic_error if it is wrong. Gives nothing for a run
/// that was cut short.
[[nodiscard]] std::optional<RunOutcome> conclude_run(const RunTask& task, const Instance& instance,
                                                     Result result);

} // namespace flexshop

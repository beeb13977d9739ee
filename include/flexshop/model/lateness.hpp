#pragma once

#include "flexshop/model/schedule.hpp"

#include <vector>

namespace flexshop {

struct LateJob {
    int job = 0;
    Time due = 0;
    Time end = 0;
};

/// How many jobs have a due date.
[[nodiscard]] int jobs_with_due_dates(const Instance& instance);

/// The jobs that a complete schedule ends after their due dates, those that are latest first.
[[nodiscard]] std::vector<LateJob> late_jobs(const Instance& instance, const Schedule& schedule);

} // namespace flexshop

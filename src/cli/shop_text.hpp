#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/schedule.hpp"

#include <string>

/// Labelled lines about due dates, each with its line end. They are empty for a shop without any.
namespace flexshop::cli {

[[nodiscard]] std::string late_job_lines(const Problem& problem, const Schedule& schedule);

/// For a shop that minimises the makespan: how to aim at its due dates instead.
[[nodiscard]] std::string due_date_advice(const Problem& problem);

} // namespace flexshop::cli

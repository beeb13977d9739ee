#pragma once

#include "cli/command.hpp"
#include "flexshop/model/schedule.hpp"

namespace flexshop::cli {

/// If --freeze-before is given, freezes in `problem` the past of the result that --initial names,
/// and gives a schedule to start from.
[[nodiscard]] std::optional<Schedule> apply_freeze(const Arguments& arguments, Problem& problem);

} // namespace flexshop::cli

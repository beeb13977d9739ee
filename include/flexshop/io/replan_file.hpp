#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/replan.hpp"

#include <functional>
#include <string>
#include <string_view>

namespace flexshop {

/// The first tick that is not before `text`: a number in the user's units, or a date if `labels`
/// has a start. A date before the start gives 0. Throws InputError.
[[nodiscard]] Time parse_moment(std::string_view text, const Labels& labels);

/// As replan, from the result of a shop that may have had other jobs and constraints. Operations
/// are matched by their names, or by their numbers if they have none. `path` appears in messages.
/// Throws InputError.
[[nodiscard]] Replanning
replan_from_result(Problem problem, std::string_view result_bytes, const std::string& path,
                   Time before,
                   const std::function<void(const std::string&)>& warn = print_warning);

/// The schedule of a result, for RunOptions::initial. Throws InputError unless it is a valid one of
/// `problem`, whichever objective it was made for.
[[nodiscard]] Schedule read_initial_schedule(const std::string& path, Problem& problem);
/// The same from a file's bytes; `path` appears in messages.
[[nodiscard]] Schedule
parse_initial_schedule(std::string_view bytes, const std::string& path, Problem& problem,
                       const std::function<void(const std::string&)>& warn = print_warning);

} // namespace flexshop

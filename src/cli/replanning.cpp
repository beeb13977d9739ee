#include "cli/replanning.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/replan_file.hpp"

namespace flexshop::cli {

std::optional<Schedule> apply_freeze(const Arguments& arguments, Problem& problem) {
    const auto moment = arguments.text("--freeze-before");
    const auto path = arguments.text("--initial");
    if (!moment) {
        return std::nullopt;
    }
    if (!path) {
        throw InputError("--freeze-before needs --initial RESULT, the plan that is under way");
    }
    const Time before =
        for_flag("--freeze-before", [&] { return parse_moment(*moment, problem.labels); });
    Replanning replanning = replan_from_result(std::move(problem), read_file(*path), *path, before);
    problem = std::move(replanning.problem);
    return std::move(replanning.initial);
}

} // namespace flexshop::cli

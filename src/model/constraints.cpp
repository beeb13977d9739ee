#include "flexshop/model/constraints.hpp"

#include <array>

namespace flexshop {
namespace {

constexpr std::array<std::string_view, 3> objective_names{"makespan", "tardiness", "flow-time"};

} // namespace

std::string_view to_string(Objective objective) {
    return objective_names.at(static_cast<std::size_t>(objective));
}

std::optional<Objective> parse_objective(std::string_view name) {
    for (std::size_t index = 0; index < objective_names.size(); ++index) {
        if (objective_names[index] == name) {
            return static_cast<Objective>(index);
        }
    }
    return std::nullopt;
}

} // namespace flexshop

#include "flexshop/model/result.hpp"

#include <algorithm>
#include <array>

namespace flexshop {
namespace {

constexpr std::array<std::string_view, 8> stop_reason_names{
    "running", "converged", "generations", "time_limit",
    "signal",  "target",    "lower_bound", "silent_rank"};

} // namespace

std::string_view to_string(StopReason reason) {
    return stop_reason_names.at(static_cast<std::size_t>(reason));
}

std::optional<StopReason> parse_stop_reason(std::string_view name) {
    const auto* found = std::find(stop_reason_names.begin(), stop_reason_names.end(), name);
    if (found == stop_reason_names.end()) {
        return std::nullopt;
    }
    return static_cast<StopReason>(found - stop_reason_names.begin());
}

} // namespace flexshop

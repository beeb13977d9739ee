#include "flexshop/model/result.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace flexshop {
namespace {

constexpr std::array<std::string_view, 8> stop_reason_names{
    "running", "converged", "generations", "time_limit",
    "signal",  "target",    "lower_bound", "silent_rank"};
constexpr std::array<std::string_view, 2> bound_source_names{"static", "search"};
constexpr std::array<std::string_view, 3> proving_names{"auto", "off", "only"};

template <class Enum>
std::optional<Enum> enumerator_named(std::string_view name,
                                     std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        return std::nullopt;
    }
    return static_cast<Enum>(found - names.begin());
}

} // namespace

std::string_view to_string(StopReason reason) {
    return stop_reason_names.at(static_cast<std::size_t>(reason));
}

std::optional<StopReason> parse_stop_reason(std::string_view name) {
    return enumerator_named<StopReason>(name, stop_reason_names);
}

std::string_view to_string(BoundSource source) {
    return bound_source_names.at(static_cast<std::size_t>(source));
}

std::optional<BoundSource> parse_bound_source(std::string_view name) {
    return enumerator_named<BoundSource>(name, bound_source_names);
}

std::string_view to_string(Proving proving) {
    return proving_names.at(static_cast<std::size_t>(proving));
}

std::optional<Proving> parse_proving(std::string_view name) {
    return enumerator_named<Proving>(name, proving_names);
}

} // namespace flexshop

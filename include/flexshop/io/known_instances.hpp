#pragma once

#include "flexshop/model/problem.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace flexshop {

/// Published bounds of a public instance. For reporting only: the search never sees them.
struct KnownInstance {
    /// Such as "brandimarte/mk01".
    std::string_view name;
    std::string_view fingerprint;
    std::optional<Time> lower;
    Time upper = 0;
    /// Who holds the figures.
    std::string_view source;
};

/// 16 hex digits that identify the problem, whatever its file's name, format or machine numbers.
[[nodiscard]] std::string fingerprint(const Problem& problem);

[[nodiscard]] std::span<const KnownInstance> known_instances();
[[nodiscard]] std::optional<KnownInstance> find_known(std::string_view fingerprint);

/// 100 × (makespan − reference) / reference.
[[nodiscard]] double gap_percent(double makespan, double reference);

} // namespace flexshop

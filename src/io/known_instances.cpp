#include "flexshop/io/known_instances.hpp"

#include <algorithm>
#include <vector>

namespace flexshop {

std::span<const KnownInstance> known_instances() {
    static const std::vector<KnownInstance> table{
#include "io/known_instances.inc"
    };
    return table;
}

std::optional<KnownInstance> find_known(std::string_view fingerprint) {
    const auto table = known_instances();
    const auto found = std::find_if(table.begin(), table.end(), [&](const KnownInstance& known) {
        return known.fingerprint == fingerprint;
    });
    return found == table.end() ? std::nullopt : std::optional(*found);
}

double gap_percent(double makespan, double reference) {
    return makespan == reference ? 0 : 100 * (makespan - reference) / reference;
}

} // namespace flexshop

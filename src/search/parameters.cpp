#include "flexshop/search/parameters.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace flexshop {

void ParameterSpec::check(double value) const {
    const bool in_range = value >= minimum && value <= maximum;
    if (!in_range || (kind == Kind::integer && value != std::floor(value))) {
        const std::string given = std::isnan(value) ? "" : fmt::format(", not {}", value);
        throw InputError(fmt::format("{} must be {}{}", name, valid_values(), given));
    }
}

std::string ParameterSpec::valid_values() const {
    return fmt::format("a {} from {} to {}", kind == Kind::integer ? "whole number" : "number",
                       minimum, maximum);
}

Parameters::Parameters(const ParameterSpecs& specs, const std::map<std::string, double>& chosen) {
    std::vector<std::string> names;
    for (const ParameterSpec& spec : specs) {
        values_[spec.name] = spec.default_value;
        names.push_back(spec.name);
    }
    for (const auto& entry : chosen) {
        const auto found = std::find(names.begin(), names.end(), entry.first);
        if (found == names.end()) {
            throw InputError(
                fmt::format("unknown parameter '{}'; this algorithm and refiner have: {}",
                            entry.first, fmt::join(names, ", ")));
        }
        specs[found - names.begin()].check(entry.second);
        values_[entry.first] = entry.second;
    }
}

} // namespace flexshop

#pragma once

#include "flexshop/model/settings.hpp"
#include "flexshop/search/parameters.hpp"

namespace flexshop {

/// Those of the chosen algorithm and refiners. Throws InputError.
[[nodiscard]] ParameterSpecs parameter_specs_of(const Settings& settings);

/// The values of the chosen algorithm's and refiners' parameters. Throws InputError.
[[nodiscard]] Parameters parameters_of(const Settings& settings);

} // namespace flexshop

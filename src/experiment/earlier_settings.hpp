#pragma once

#include "experiment/manifest.hpp"
#include "flexshop/experiment/experiment.hpp"

// An experiment keeps the behaviour that it began with, although the defaults have changed since.
namespace flexshop {

/// Adds the settings that the release which recorded `settings` lacked, with the values that
/// behave as it did. Leaves settings alone that this release cannot run.
void add_later_parameters(SettingTexts& settings);

/// Where `asked` leaves a changed default open, gives its complete `variant` the recorded value.
void keep_recorded_defaults(Variant& variant, const Settings& asked, const Manifest& manifest,
                            const Warn& warn);

} // namespace flexshop

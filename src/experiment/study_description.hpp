#pragma once

#include "experiment/manifest.hpp"

namespace flexshop {

/// A study with the manifest's descriptions, and no runs.
[[nodiscard]] Study describe_study(const Manifest& manifest);

/// `record` in the user's units.
[[nodiscard]] StudyRun study_run(const Manifest& manifest, const RunRecord& record);

/// How many ticks make one of the user's units.
[[nodiscard]] double ticks_per_unit(const InstanceEntry& instance);

} // namespace flexshop

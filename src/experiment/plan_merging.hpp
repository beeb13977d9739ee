#pragma once

#include "experiment/instance_files.hpp"
#include "experiment/manifest.hpp"

#include <vector>

namespace flexshop {

/// The manifest's position for each instance and variant of a plan.
struct Positions {
    std::vector<int> instances;
    std::vector<int> variants;
};

/// Finds in `manifest` what it has of the plan, and appends the rest. The plan's variants are
/// complete. Throws InputError, with the reason, if their runs would not compare with the folder's.
[[nodiscard]] Positions merge_plan(Manifest& manifest, const Plan& plan,
                                   const std::vector<InstanceFile>& files,
                                   const std::filesystem::path& folder, const Warn& warn);

} // namespace flexshop

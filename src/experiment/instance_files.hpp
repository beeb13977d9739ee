#pragma once

#include "flexshop/experiment/experiment.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace flexshop {

struct InstanceFile {
    std::filesystem::path path;
    Problem problem;
    std::string fingerprint;
};

/// Reads every file that the plan's paths stand for, each once. Throws one InputError that names
/// the files at fault.
[[nodiscard]] std::vector<InstanceFile> read_instance_files(const Plan& plan, const Warn& warn);

} // namespace flexshop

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
    /// Which of the file's instances it is, if that holds several.
    std::string pick;

    [[nodiscard]] std::string shown_name() const {
        return pick.empty() ? path.string() : path.string() + " (" + pick + ")";
    }
};

/// Reads every file that the plan's paths stand for, each once, and every instance in it unless
/// the plan picks one. Throws one InputError that names the files at fault.
[[nodiscard]] std::vector<InstanceFile> read_instance_files(const Plan& plan, const Warn& warn);

} // namespace flexshop

#pragma once

#include "flexshop/experiment/journal.hpp"
#include "flexshop/experiment/plan.hpp"
#include "flexshop/experiment/study.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace flexshop {

namespace folder_file {
inline constexpr const char* manifest = "experiment.json";
inline constexpr const char* environment = "environment.json";
inline constexpr const char* journal = "journal.txt";
inline constexpr const char* plan = "plan.toml";
inline constexpr const char* schedules = "best";
} // namespace folder_file

struct InstanceEntry {
    std::string name;
    /// Stands for it in file names.
    std::string slug;
    /// Where it was last read: absolute, or relative to the folder.
    std::string file;
    std::string fingerprint;
    int jobs = 0;
    int machines = 0;
    int operations = 0;
    int decimals = 0;
    Time lower_bound = 0;
    /// By variant.
    std::vector<int> planned_runs;
    /// Which of the file's instances it is, if that holds several.
    std::string pick;
    /// What its bound and the values of its runs refer to.
    Objective objective = Objective::makespan;
    /// Those values have this many more decimals than its times.
    int weight_decimals = 0;
};

struct VariantEntry {
    std::string name;
    std::string slug;
    /// With every default filled in.
    SettingTexts settings;
};

/// What an experiment folder is about. The journal refers to instances and variants by position,
/// so they are only ever appended.
struct Manifest {
    std::string title;
    std::uint64_t seed = 1;
    ReadOptions read_options;
    std::vector<InstanceEntry> instances;
    std::vector<VariantEntry> variants;
    /// The environment of each launch that had runs to do.
    std::vector<std::vector<Fact>> launches;

    [[nodiscard]] std::uint64_t seed_of(int instance, int variant, int run) const;
    /// Relative to the folder. The run is part of the name, so that no crash can leave a schedule
    /// under the name of another.
    [[nodiscard]] std::string schedule_file(int instance, int variant, int run) const;
};

/// Lower-case letters, digits and hyphens from `name`; never empty.
[[nodiscard]] std::string slug_of(std::string_view name);

struct FolderContents {
    Manifest manifest;
    /// Its records are sorted by instance, variant and run; each fits the manifest and occurs once.
    JournalContents journal;
    std::size_t unusable_lines = 0;
};

[[nodiscard]] bool holds_experiment(const std::filesystem::path& folder);
/// Safe while a job writes the folder. Throws InputError.
[[nodiscard]] FolderContents read_folder(const std::filesystem::path& folder);
/// Writes experiment.json, environment.json and, unless that is the user's own file, plan.toml.
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest);

} // namespace flexshop

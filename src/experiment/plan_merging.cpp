#include "experiment/plan_merging.hpp"

#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace flexshop {
namespace {

[[noreturn]] void refuse_conflict(const std::filesystem::path& folder, const std::string& reason) {
    throw InputError(fmt::format("{}: conflicts with the experiment in this folder: {}. Repeat its "
                                 "settings, which are in {}, or choose another folder",
                                 folder.string(), reason, folder_file::manifest));
}

/// Takes `wanted` from those still free, with a number after it if need be.
std::string claim_name(std::set<std::string>& taken, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; !taken.insert(name).second; ++number) {
        name = fmt::format("{}-{}", wanted, number);
    }
    return name;
}

std::string setting_differences(const SettingTexts& recorded, const SettingTexts& wanted) {
    const auto value = [](const SettingTexts& texts, const std::string& key) {
        return texts.contains(key) ? texts.at(key) : "not set";
    };
    SettingTexts either = recorded;
    either.insert(wanted.begin(), wanted.end());
    std::vector<std::string> differences;
    for (const auto& entry : either) {
        const std::string& key = entry.first;
        if (value(recorded, key) != value(wanted, key)) {
            differences.push_back(fmt::format("{} was {} and is now {}", key, value(recorded, key),
                                              value(wanted, key)));
        }
    }
    return fmt::format("{}", fmt::join(differences, "; "));
}

std::vector<int> merge_variants(Manifest& manifest, const std::vector<Variant>& variants,
                                const std::filesystem::path& folder) {
    std::map<std::string, int> by_name;
    std::set<std::string> slugs;
    for (int index = 0; index < std::ssize(manifest.variants); ++index) {
        by_name[manifest.variants[index].name] = index;
        slugs.insert(manifest.variants[index].slug);
    }
    std::vector<int> positions;
    for (const Variant& variant : variants) {
        const SettingTexts settings = setting_texts(variant);
        const auto [found, is_new] = by_name.emplace(variant.name, manifest.variants.size());
        if (is_new) {
            manifest.variants.push_back(
                {variant.name, claim_name(slugs, slug_of(variant.name)), settings});
        }
        const SettingTexts& recorded = manifest.variants[found->second].settings;
        if (recorded != settings) {
            refuse_conflict(folder, fmt::format("for {}, {}", variant.name,
                                                setting_differences(recorded, settings)));
        }
        positions.push_back(found->second);
    }
    return positions;
}

int weight_decimals_of(const Problem& problem) {
    return value_decimals(problem.labels, problem.instance.objective()) - problem.labels.decimals;
}

/// Matches files with the manifest's instances by content, so that they may be moved or renamed.
class InstanceMatcher {
public:
    InstanceMatcher(Manifest& manifest, const std::vector<InstanceFile>& files,
                    const std::filesystem::path& folder)
        : entries_(manifest.instances), files_(files), folder_(folder),
          positions_(files.size(), -1) {
        for (int index = 0; index < std::ssize(entries_); ++index) {
            unclaimed_.emplace(entries_[index].fingerprint, index);
            names_.insert(entries_[index].name);
            slugs_.insert(entries_[index].slug);
        }
        for (const InstanceFile& file : files) {
            locations_.push_back(location_of(file.path));
            ++files_by_name_[file.problem.name];
        }
    }

    std::vector<int> run() {
        // Copies of one instance keep their own entries, as far as their paths tell them apart.
        for (const bool same_location : {true, false}) {
            for (std::size_t index = 0; index < files_.size(); ++index) {
                match(index, same_location);
            }
        }
        std::map<std::pair<std::string, std::string>, std::string> missed;
        for (const auto& entry : unclaimed_) {
            const InstanceEntry& missing = entries_[entry.second];
            missed[{missing.file, missing.pick}] = missing.name;
        }
        for (std::size_t index = 0; index < files_.size(); ++index) {
            const std::pair place(locations_[index], files_[index].pick);
            if (positions_[index] < 0 && missed.contains(place)) {
                refuse_conflict(folder_, fmt::format("{} has changed since it was run as {}",
                                                     files_[index].shown_name(), missed[place]));
            }
            if (positions_[index] < 0) {
                append(index);
            }
            entries_[positions_[index]].file = locations_[index];
            entries_[positions_[index]].pick = files_[index].pick;
        }
        return positions_;
    }

private:
    std::string location_of(const std::filesystem::path& path) const {
        if (path.is_absolute() || folder_.empty()) {
            return path;
        }
        // Links on the way to the file stay as they are; those to the folder must be followed.
        return std::filesystem::absolute(path).lexically_relative(
            std::filesystem::weakly_canonical(std::filesystem::absolute(folder_)));
    }

    void match(std::size_t index, bool same_location) {
        const InstanceFile& file = files_[index];
        const auto candidates = unclaimed_.equal_range(file.fingerprint);
        const auto found = std::find_if(candidates.first, candidates.second, [&](const auto& pair) {
            const InstanceEntry& entry = entries_[pair.second];
            return entry.decimals == file.problem.labels.decimals &&
                   entry.weight_decimals == weight_decimals_of(file.problem) &&
                   (!same_location || (entry.file == locations_[index] && entry.pick == file.pick));
        });
        if (positions_[index] < 0 && found != candidates.second) {
            positions_[index] = found->second;
            unclaimed_.erase(found);
        }
    }

    std::string name_for(const InstanceFile& file) {
        const auto known = find_known(file.fingerprint);
        if (known && file.problem.labels.decimals == 0 &&
            !names_.contains(std::string(known->name))) {
            return std::string(known->name);
        }
        const std::string& name = file.problem.name;
        if (files_by_name_[name] == 1 && !names_.contains(name)) {
            return name;
        }
        return std::filesystem::absolute(file.path).parent_path().filename() / name;
    }

    void append(std::size_t index) {
        const InstanceFile& file = files_[index];
        const Instance& instance = file.problem.instance;
        const std::string name = claim_name(names_, name_for(file));
        positions_[index] = static_cast<int>(entries_.size());
        entries_.push_back({.name = name,
                            .slug = claim_name(slugs_, slug_of(name)),
                            .fingerprint = file.fingerprint,
                            .jobs = instance.job_count(),
                            .machines = instance.machine_count(),
                            .operations = instance.operation_count(),
                            .decimals = file.problem.labels.decimals,
                            .objective = instance.objective(),
                            .weight_decimals = weight_decimals_of(file.problem)});
    }

    std::vector<InstanceEntry>& entries_;
    const std::vector<InstanceFile>& files_;
    const std::filesystem::path& folder_;
    std::vector<int> positions_;
    std::vector<std::string> locations_;
    std::multimap<std::string, int> unclaimed_;
    std::map<std::string, int> files_by_name_;
    std::set<std::string> names_;
    std::set<std::string> slugs_;
};

void warn_of_copies(const std::vector<InstanceFile>& files, const Warn& warn) {
    std::map<std::string, std::string> first_with;
    for (const InstanceFile& file : files) {
        const auto [first, is_new] = first_with.emplace(file.fingerprint, file.shown_name());
        if (!is_new) {
            warn(fmt::format("{} is the same instance as {}, and counts again in the statistics",
                             file.shown_name(), first->second));
        }
    }
}

} // namespace

Positions merge_plan(Manifest& manifest, const Plan& plan, const std::vector<InstanceFile>& files,
                     const std::filesystem::path& folder, const Warn& warn) {
    if (!manifest.variants.empty() && manifest.seed != plan.seed) {
        refuse_conflict(folder,
                        fmt::format("the seed was {} and is now {}", manifest.seed, plan.seed));
    }
    if (!manifest.variants.empty() &&
        manifest.read_options.objective != plan.read_options.objective) {
        const auto name = [](const ReadOptions& options) {
            return options.objective ? to_string(*options.objective) : "each file's own";
        };
        refuse_conflict(folder, fmt::format("the objective was {} and is now {}",
                                            name(manifest.read_options), name(plan.read_options)));
    }
    manifest.seed = plan.seed;
    manifest.read_options = plan.read_options;
    if (!plan.title.empty()) {
        manifest.title = plan.title;
    }
    Positions positions;
    positions.variants = merge_variants(manifest, plan.variants, folder);
    positions.instances = InstanceMatcher(manifest, files, folder).run();
    warn_of_copies(files, warn);

    for (InstanceEntry& entry : manifest.instances) {
        entry.planned_runs.resize(manifest.variants.size());
    }
    for (const int instance : positions.instances) {
        for (const int variant : positions.variants) {
            manifest.instances[instance].planned_runs[variant] = plan.runs;
        }
    }
    return positions;
}

} // namespace flexshop

#include "experiment/instance_files.hpp"

#include "experiment/manifest.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "io/lists.hpp"
#include "io/unpacking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

namespace flexshop {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_faults_shown = 10;

struct FoundFile {
    fs::path path;
    /// It lies among .fjs files without being one, like a table of bounds, and may be no instance.
    bool doubtful = false;
};

std::vector<fs::path> sorted_entries(const fs::path& folder) {
    std::vector<fs::path> entries;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder)) {
        entries.push_back(folder / entry.path().filename());
    }
    std::sort(entries.begin(), entries.end());
    return entries;
}

/// "fjs" for "shop.FJS" and for "shop.fjs.gz".
std::string inner_ending(const fs::path& path) {
    return slug_of(fs::path(io::without_packing_ending(path)).extension().string());
}

bool is_companion_file(const fs::path& path) {
    static const std::set<std::string> endings{"md",  "toml", "html", "svg", "png",
                                               "pdf", "py",   "sh",   "log", "out"};
    const std::string stem = slug_of(io::stem_of(path));
    return endings.contains(inner_ending(path)) || stem == "readme" || stem == "license";
}

void walk_folder(const fs::path& folder, std::set<fs::path>& visited,
                 std::vector<fs::path>& files) {
    if (!visited.insert(fs::canonical(folder)).second) {
        return;
    }
    for (const fs::path& entry : sorted_entries(folder)) {
        const std::string name = entry.filename();
        if (name.starts_with('.') || name.ends_with('~') || name.starts_with("~$")) {
            continue;
        }
        if (!fs::is_directory(entry)) {
            if (!is_companion_file(entry)) {
                files.push_back(entry);
            }
        } else if (!fs::exists(entry / folder_file::journal)) {
            walk_folder(entry, visited, files);
        }
    }
}

std::vector<FoundFile> files_in_folder(const fs::path& folder) {
    std::set<fs::path> visited;
    std::vector<fs::path> paths;
    walk_folder(folder, visited, paths);
    if (paths.empty()) {
        throw InputError(fmt::format("{}: this folder holds no instance files", folder.string()));
    }
    const auto is_fjs = [](const fs::path& path) { return inner_ending(path) == "fjs"; };
    const bool any_fjs = std::any_of(paths.begin(), paths.end(), is_fjs);
    return io::mapped(paths, [&](const fs::path& path) {
        return FoundFile{path, any_fjs && !is_fjs(path)};
    });
}

std::vector<FoundFile> files_named_by(const fs::path& path) {
    if (path == "-") {
        throw InputError("an experiment cannot read an instance from standard input");
    }
    if (fs::is_directory(path)) {
        return files_in_folder(path);
    }
    const std::string pattern = path.filename();
    if (fs::exists(path) || pattern.find_first_of("*?[") == std::string::npos) {
        return {{path}};
    }
    std::vector<FoundFile> files;
    for (const fs::path& entry : sorted_entries(path.parent_path())) {
        if (::fnmatch(pattern.c_str(), entry.filename().c_str(), FNM_PERIOD) == 0) {
            const auto matched = files_named_by(entry);
            files.insert(files.end(), matched.begin(), matched.end());
        }
    }
    if (files.empty()) {
        throw InputError(fmt::format("{}: no file matches", path.string()));
    }
    return files;
}

/// Without detours such as plans/../instances, unless a link makes them matter.
fs::path shortest_spelling(const fs::path& path) {
    std::error_code ignored;
    const fs::path plain = path.lexically_normal();
    return fs::equivalent(path, plain, ignored) ? plain : path;
}

/// A pick is for the files that offer a choice.
void add_instances(const fs::path& path, ReadOptions options,
                   std::vector<InstanceFile>& instances) {
    const std::string bytes = read_file(path);
    const auto add = [&] {
        Problem problem = parse_problem(bytes, path, options);
        std::string print = fingerprint(problem);
        instances.push_back({path, std::move(problem), std::move(print), options.pick});
    };
    std::vector<std::string> picks;
    try {
        add();
    } catch (const PickError& error) {
        if (!options.pick.empty() && error.choices.size() > 1) {
            throw;
        }
        picks = options.pick.empty() ? error.choices : std::vector<std::string>{""};
    }
    for (const std::string& pick : picks) {
        options.pick = pick;
        add();
    }
}

} // namespace

std::vector<InstanceFile> read_instance_files(const Plan& plan, const Warn& warn) {
    std::vector<InstanceFile> instances;
    std::vector<std::string> faults;
    std::set<fs::path> seen;
    const auto read = [&](const FoundFile& file) {
        const fs::path path = shortest_spelling(file.path);
        if (!seen.insert(fs::absolute(path)).second) {
            return;
        }
        try {
            add_instances(path, plan.read_options, instances);
        } catch (const InputError& error) {
            if (file.doubtful) {
                warn(fmt::format("left out, as it is no instance: {}", error.what()));
            } else {
                faults.emplace_back(error.what());
            }
        }
    };
    for (const std::string& path : plan.instances) {
        try {
            for (const FoundFile& file : files_named_by(path)) {
                read(file);
            }
        } catch (const InputError& error) {
            faults.emplace_back(error.what());
        } catch (const fs::filesystem_error& error) {
            faults.push_back(fmt::format("{}: cannot read: {}", path, error.code().message()));
        }
    }
    const std::string& pick = plan.read_options.pick;
    if (faults.empty() && !pick.empty() &&
        std::none_of(instances.begin(), instances.end(),
                     [](const InstanceFile& file) { return !file.pick.empty(); })) {
        faults.push_back(fmt::format("no file holds an instance or a sheet \"{}\" to pick", pick));
    }
    if (faults.size() > most_faults_shown) {
        const std::size_t more = faults.size() - most_faults_shown;
        faults.resize(most_faults_shown);
        faults.push_back(fmt::format("and {} more", more));
    }
    if (!faults.empty()) {
        throw InputError(fmt::format("{}", fmt::join(faults, "\n")));
    }
    return instances;
}

} // namespace flexshop

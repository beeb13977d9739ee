#include "experiment/manifest.hpp"

#include "experiment/earlier_settings.hpp"
#include "experiment/text.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/model/error.hpp"
#include "io/json/json_writer.hpp"
#include "io/lists.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>
#include <tuple>

namespace flexshop {
namespace {

using FolderJson = nlohmann::ordered_json;

/// Covers every file from which a folder is resumed or reported. A release reads all earlier ones.
constexpr int folder_format_version = 1;
constexpr std::string_view generated_plan_mark = "# Written by flexshop experiment";

/// With a line for each element of a list, the files are short, and readable in a diff.
constexpr io::JsonLayout folder_file_layout{1, 0};
constexpr io::JsonLayout folder_list_layout{2, 1, true};

void write_instance_entry(io::JsonWriter& json, const InstanceEntry& instance) {
    json.open_object()
        .member("name", instance.name)
        .member("slug", instance.slug)
        .member("file", instance.file)
        .member("fingerprint", instance.fingerprint)
        .member("jobs", instance.jobs)
        .member("machines", instance.machines)
        .member("operations", instance.operations)
        .member("decimals", instance.decimals)
        .member("lower_bound_ticks", instance.lower_bound)
        .member("planned_runs", instance.planned_runs);
    if (!instance.pick.empty()) {
        json.member("pick", instance.pick);
    }
    if (instance.objective != Objective::makespan) {
        json.member("objective", to_string(instance.objective))
            .member("weight_decimals", instance.weight_decimals);
    }
    json.close();
}

std::string manifest_text(const Manifest& manifest) {
    const ReadOptions& options = manifest.read_options;
    std::string text;
    io::JsonWriter json(text, io::JsonEscapes::named);
    json.open_object(folder_file_layout)
        .member("format_version", folder_format_version)
        .member("title", manifest.title)
        .member("seed", manifest.seed)
        .member("input_format", options.format)
        .member("input_encoding", options.encoding)
        .member("input_pick", options.pick)
        .member("input_cannot", options.cannot);
    if (!options.columns.empty()) {
        json.key("input_columns")
            .list(
                options.columns, [&](const auto& column) { json.value(column); },
                folder_list_layout);
    }
    if (options.objective) {
        json.member("input_objective", to_string(*options.objective));
    }
    for (const auto& [key, value] : {std::pair("input_start", options.start),
                                     std::pair("input_time_unit", options.time_unit)}) {
        if (!value.empty()) {
            json.member(key, value);
        }
    }
    json.key("variants").open_list(folder_list_layout);
    for (const auto& [name, slug, settings] : manifest.variants) {
        json.open_object().member("name", name).member("slug", slug);
        json.member("settings", settings).close();
    }
    json.close().key("instances").open_list(folder_list_layout);
    for (const InstanceEntry& instance : manifest.instances) {
        write_instance_entry(json, instance);
    }
    json.close().close();
    return text;
}

std::string environment_text(const Manifest& manifest) {
    std::string text;
    io::JsonWriter json(text, io::JsonEscapes::named);
    json.open_object(folder_file_layout).member("format_version", folder_format_version);
    json.key("launches").open_list(folder_list_layout);
    for (const std::vector<Fact>& facts : manifest.launches) {
        json.open_object();
        for (const Fact& fact : facts) {
            json.member(fact.name, fact.value);
        }
        json.close();
    }
    json.close().close();
    return text;
}

/// TOML reads JSON's strings.
std::string toml_string(const std::string& text) {
    return io::json_string(text, io::JsonEscapes::named);
}

std::string toml_value(const std::string& text) {
    const bool bare = text == "true" || text == "false" || number_within(text, -1e15, 1e15);
    return bare ? text : toml_string(text);
}

std::string read_options_text(const ReadOptions& options) {
    std::string text;
    for (const auto& [key, value] :
         {std::pair("format", options.format), std::pair("encoding", options.encoding),
          std::pair("pick", options.pick), std::pair("cannot", options.cannot),
          std::pair("objective",
                    std::string(options.objective ? to_string(*options.objective) : "")),
          std::pair("start", options.start), std::pair("time_unit", options.time_unit)}) {
        text += value.empty() ? "" : fmt::format("{} = {}\n", key, toml_string(value));
    }
    const auto columns = io::mapped(options.columns, toml_string);
    return columns.empty() ? text : text + fmt::format("column = [{}]\n", fmt::join(columns, ", "));
}

std::string plan_text(const Manifest& manifest) {
    int runs = 1;
    std::string files;
    std::set<std::string> listed;
    for (const InstanceEntry& instance : manifest.instances) {
        if (listed.insert(instance.file).second) {
            files += fmt::format("    {},\n", toml_string(instance.file));
        }
        for (const int planned : instance.planned_runs) {
            runs = std::max(runs, planned);
        }
    }
    std::string text =
        fmt::format("{}, and rewritten at each launch.\ntitle = {}\nruns = {}\nseed = {}\n",
                    generated_plan_mark, toml_string(manifest.title), runs,
                    toml_value(std::to_string(manifest.seed)));
    text += read_options_text(manifest.read_options);
    text += fmt::format("instances = [\n{}]\n", files);
    for (const VariantEntry& variant : manifest.variants) {
        text += fmt::format("\n[[variant]]\nname = {}\n", toml_string(variant.name));
        for (const auto& [key, value] : variant.settings) {
            const bool is_parameter = key.starts_with("set.");
            text +=
                fmt::format("{} = {}\n", is_parameter ? "set." + toml_string(key.substr(4)) : key,
                            toml_value(value));
        }
    }
    return text;
}

template <class Number> Number read_count(const FolderJson& value, Number maximum) {
    if (!value.is_number_unsigned() ||
        value.get<std::uint64_t>() > static_cast<std::uint64_t>(maximum)) {
        throw std::runtime_error(fmt::format("expected a whole number from 0 to {}", maximum));
    }
    return value.get<Number>();
}

/// Slugs name files that are written and removed, so they must not lead out of the folder.
std::string read_slug(const FolderJson& entry) {
    auto slug = entry.at("slug").get<std::string>();
    if (slug.empty() ||
        slug.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
        throw std::runtime_error("a slug may hold only lower-case letters, digits and hyphens");
    }
    return slug;
}

Objective read_objective_name(const FolderJson& name) {
    const auto objective = parse_objective(name.get<std::string>());
    if (!objective) {
        throw std::runtime_error("an objective is unknown");
    }
    return *objective;
}

InstanceEntry read_instance_entry(const FolderJson& json, std::size_t variants) {
    InstanceEntry entry;
    json.at("name").get_to(entry.name);
    entry.slug = read_slug(json);
    json.at("file").get_to(entry.file);
    entry.pick = json.value("pick", "");
    json.at("fingerprint").get_to(entry.fingerprint);
    entry.jobs = read_count(json.at("jobs"), limits::max_operations);
    entry.machines = read_count(json.at("machines"), limits::max_machines);
    entry.operations = read_count(json.at("operations"), limits::max_operations);
    entry.decimals = read_count(json.at("decimals"), 18);
    entry.lower_bound = read_count(json.at("lower_bound_ticks"), limits::max_value);
    if (json.contains("objective")) {
        entry.objective = read_objective_name(json.at("objective"));
        entry.weight_decimals = read_count(json.at("weight_decimals"), 18);
    }
    for (const FolderJson& planned : json.at("planned_runs")) {
        entry.planned_runs.push_back(read_count(planned, limits::max_runs));
    }
    if (entry.planned_runs.size() != variants) {
        throw std::runtime_error("planned_runs must have a number for each variant");
    }
    return entry;
}

void read_manifest(const FolderJson& json, Manifest& manifest) {
    json.at("title").get_to(manifest.title);
    manifest.seed = read_count(json.at("seed"), UINT64_MAX);
    json.at("input_format").get_to(manifest.read_options.format);
    json.at("input_encoding").get_to(manifest.read_options.encoding);
    manifest.read_options.pick = json.value("input_pick", "");
    manifest.read_options.cannot = json.value("input_cannot", "");
    manifest.read_options.columns = json.value("input_columns", std::vector<std::string>{});
    manifest.read_options.start = json.value("input_start", "");
    manifest.read_options.time_unit = json.value("input_time_unit", "");
    if (json.contains("input_objective")) {
        manifest.read_options.objective = read_objective_name(json.at("input_objective"));
    }
    for (const FolderJson& entry : json.at("variants")) {
        manifest.variants.push_back({entry.at("name").get<std::string>(), read_slug(entry),
                                     entry.at("settings").get<SettingTexts>()});
        if (!manifest.variants.back().settings.contains("algorithm")) {
            throw std::runtime_error("a variant names no algorithm");
        }
        add_later_parameters(manifest.variants.back().settings);
    }
    for (const FolderJson& entry : json.at("instances")) {
        manifest.instances.push_back(read_instance_entry(entry, manifest.variants.size()));
    }
}

void read_launches(const FolderJson& json, Manifest& manifest) {
    for (const FolderJson& launch : json.at("launches")) {
        auto& facts = manifest.launches.emplace_back();
        for (const auto& fact : launch.items()) {
            facts.push_back({fact.key(), fact.value().get<std::string>()});
        }
    }
}

void read_versioned(const std::filesystem::path& path, Manifest& manifest,
                    void (*read)(const FolderJson&, Manifest&)) {
    const std::string text = read_file(path);
    const auto refuse_depth = [](int depth, FolderJson::parse_event_t, FolderJson&) {
        return depth < 16 ? true : throw std::runtime_error("nested too deeply");
    };
    try {
        const FolderJson json = FolderJson::parse(text, refuse_depth);
        const int version = read_count(json.at("format_version"), INT32_MAX);
        if (version > folder_format_version) {
            throw InputError(fmt::format("{}: has format version {} and needs a newer flexshop; "
                                         "this one reads up to version {}",
                                         path.string(), version, folder_format_version));
        }
        read(json, manifest);
    } catch (const InputError&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(fmt::format("{}: damaged: {}", path.string(), error.what()));
    }
}

void keep_fitting_records(FolderContents& contents) {
    const Manifest& manifest = contents.manifest;
    auto& records = contents.journal.records;
    contents.unusable_lines = contents.journal.damaged_lines.size();
    contents.unusable_lines += std::erase_if(records, [&](const RunRecord& record) {
        return record.instance >= std::ssize(manifest.instances) ||
               record.variant >= std::ssize(manifest.variants) ||
               record.seed != manifest.seed_of(record.instance, record.variant, record.run);
    });
    const auto key = [](const RunRecord& record) {
        return std::tuple(record.instance, record.variant, record.run);
    };
    std::ranges::stable_sort(records, {}, key);
    const auto same_run = [&](const auto& left, const auto& right) {
        return key(left) == key(right);
    };
    records.erase(std::unique(records.begin(), records.end(), same_run), records.end());
}

} // namespace

std::uint64_t Manifest::seed_of(int instance, int variant, int run) const {
    return run_seed(seed, instances[instance].fingerprint,
                    variants[variant].settings.at("algorithm"), run);
}

std::string Manifest::schedule_file(int instance, int variant, int run) const {
    return fmt::format("{}/{}.{}.run{}.json", folder_file::schedules, instances[instance].slug,
                       variants[variant].slug, run);
}

std::string slug_of(std::string_view name) {
    std::string slug = hyphenated(name.substr(0, 80));
    if (slug.ends_with('-')) {
        slug.pop_back();
    }
    return slug.empty() ? "unnamed" : slug;
}

bool holds_experiment(const std::filesystem::path& folder) {
    std::error_code ignored;
    return std::filesystem::exists(folder / folder_file::manifest, ignored);
}

FolderContents read_folder(const std::filesystem::path& folder) {
    if (!holds_experiment(folder)) {
        throw InputError(fmt::format("{}: not an experiment folder: it has no {}", folder.string(),
                                     folder_file::manifest));
    }
    FolderContents contents;
    // The journal comes first, so that the manifest is at least as new as every record.
    contents.journal = parse_journal(read_file(folder / folder_file::journal));
    read_versioned(folder / folder_file::manifest, contents.manifest, read_manifest);
    if (std::filesystem::exists(folder / folder_file::environment)) {
        read_versioned(folder / folder_file::environment, contents.manifest, read_launches);
    }
    keep_fitting_records(contents);
    return contents;
}

void write_manifest(const std::filesystem::path& folder, const Manifest& manifest) {
    write_file_atomically(folder / folder_file::manifest, manifest_text(manifest));
    write_file_atomically(folder / folder_file::environment, environment_text(manifest));
    const auto plan = folder / folder_file::plan;
    if (!std::filesystem::exists(plan) || read_file(plan).starts_with(generated_plan_mark)) {
        write_file_atomically(plan, plan_text(manifest));
    }
}

} // namespace flexshop

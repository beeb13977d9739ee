#include "flexshop/experiment/variant.hpp"

#include "experiment/text.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/model/error.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <limits>

namespace flexshop {
namespace {

constexpr std::string_view parameter_prefix = "set.";
constexpr std::array<std::string_view, 12> variant_keys{
    "algorithm", "refiner",  "time_limit",         "generations", "target",        "ranks_per_run",
    "topology",  "migrants", "migration_interval", "replacement", "deterministic", "prove"};

template <class Number>
Number setting_number(const std::string& key, const std::string& value, Number minimum,
                      std::string_view expected) {
    const auto number = number_within(value, minimum, std::numeric_limits<Number>::max());
    if (!number) {
        throw InputError(fmt::format("{} must be {}, not '{}'", key, expected, value));
    }
    return *number;
}

std::vector<std::string> split_refiners(std::string_view names) {
    std::vector<std::string> refiners;
    while (!names.empty()) {
        std::string name(io::take_until(names, ','));
        std::erase(name, ' ');
        refiners.push_back(name);
    }
    return refiners;
}

} // namespace

bool is_variant_setting(const std::string& key) {
    return key.starts_with(parameter_prefix) ||
           std::find(variant_keys.begin(), variant_keys.end(), key) != variant_keys.end();
}

std::string variant_setting_names() {
    return fmt::format("{}, set", fmt::join(variant_keys, ", "));
}

void apply_setting(Variant& variant, const std::string& key, const std::string& value) {
    constexpr std::string_view count = "a whole number from 1";
    Settings& settings = variant.settings;
    if (key.starts_with(parameter_prefix)) {
        settings.parameters[key.substr(parameter_prefix.size())] =
            setting_number(key, value, std::numeric_limits<double>::lowest(), "a number");
    } else if (key == "algorithm") {
        settings.algorithm = value;
    } else if (key == "refiner") {
        settings.refiners = split_refiners(value);
    } else if (key == "time_limit") {
        settings.limits.seconds = setting_number(key, value, 0.0, "a number of seconds");
    } else if (key == "generations") {
        settings.limits.generations = setting_number<std::int64_t>(key, value, 1, count);
    } else if (key == "target") {
        variant.target_best_known = value == "best-known";
        variant.target.reset();
        if (!variant.target_best_known) {
            variant.target = setting_number(key, value, 0.0, "a makespan or best-known");
        }
    } else if (key == "ranks_per_run") {
        variant.ranks_per_run = setting_number(key, value, 1, count);
    } else if (key == "topology") {
        settings.migration.topology = value;
    } else if (key == "migrants") {
        settings.migration.migrants = setting_number(key, value, 1, count);
        settings.migration.ask_for_islands();
    } else if (key == "migration_interval") {
        settings.migration.interval = setting_number(key, value, 1, count);
    } else if (key == "replacement") {
        settings.migration.replacement = value;
        settings.migration.ask_for_islands();
    } else if (key == "deterministic") {
        if (value != "true" && value != "false") {
            throw InputError(fmt::format("{} must be true or false, not '{}'", key, value));
        }
        settings.migration.deterministic = value == "true";
    } else if (key == "prove") {
        const auto proving = parse_proving(value);
        if (!proving) {
            throw InputError(fmt::format("{} must be auto, off or only, not '{}'", key, value));
        }
        settings.prove = *proving;
        variant.prove_is_stated = true;
    } else {
        throw InputError(fmt::format("unknown setting '{}'", key));
    }
}

SettingTexts setting_texts(const Variant& variant) {
    const Settings& settings = variant.settings;
    SettingTexts texts{{"algorithm", settings.algorithm},
                       {"refiner", fmt::format("{}", fmt::join(settings.refiners, ","))},
                       {"ranks_per_run", std::to_string(variant.ranks_per_run)}};
    if (settings.limits.seconds) {
        texts["time_limit"] = fmt::format("{}", *settings.limits.seconds);
    }
    if (settings.limits.generations) {
        texts["generations"] = std::to_string(*settings.limits.generations);
    }
    if (variant.target_best_known) {
        texts["target"] = "best-known";
    } else if (variant.target) {
        texts["target"] = fmt::format("{}", *variant.target);
    }
    if (std::ranges::any_of(all_algorithms(), [&](const AlgorithmInfo& algorithm) {
            return algorithm.name == settings.algorithm && algorithm.has_prover;
        })) {
        texts["prove"] = to_string(settings.prove);
    }
    if (variant.ranks_per_run > 1) {
        texts["topology"] = settings.migration.topology;
        texts["migrants"] = std::to_string(settings.migration.migrants);
        texts["migration_interval"] = std::to_string(settings.migration.interval);
        texts["replacement"] = settings.migration.replacement;
        texts["deterministic"] = settings.migration.deterministic ? "true" : "false";
    }
    for (const auto& [name, value] : settings.parameters) {
        texts[std::string(parameter_prefix) + name] = fmt::format("{}", value);
    }
    return texts;
}

std::string solve_flags(const SettingTexts& settings) {
    std::vector<std::string> flags;
    std::vector<std::string> parameters;
    for (const auto& [key, value] : settings) {
        std::string flag = "--" + key;
        std::replace(flag.begin(), flag.end(), '_', '-');
        if (key.starts_with(parameter_prefix)) {
            parameters.push_back(
                fmt::format("--set {}={}", key.substr(parameter_prefix.size()), value));
        } else if (value == "true") {
            flags.push_back(flag);
        } else if (key != "ranks_per_run" && value != "false" && value != "best-known") {
            // A proven optimum as the target changes when a run ends, but not its makespan.
            flags.push_back(fmt::format("{} {}", flag, value));
        }
    }
    flags.insert(flags.end(), parameters.begin(), parameters.end());
    return fmt::format("{}", fmt::join(flags, " "));
}

} // namespace flexshop

#include "experiment/earlier_settings.hpp"

#include "algorithms/settings.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop {

void add_later_parameters(SettingTexts& settings) {
    Variant variant;
    ParameterSpecs specs;
    try {
        for (const auto& [key, value] : settings) {
            apply_setting(variant, key, value);
        }
        specs = parameter_specs_of(variant.settings);
    } catch (const InputError&) {
        return;
    }
    if (find_algorithm(variant.settings.algorithm).has_prover) {
        settings.emplace("prove", to_string(Proving::off));
    }
    for (const ParameterSpec& spec : specs) {
        settings.emplace("set." + spec.name,
                         fmt::format("{}", spec.earlier_value.value_or(spec.default_value)));
    }
}

void keep_recorded_defaults(Variant& variant, const Settings& asked, const Manifest& manifest,
                            const Warn& warn) {
    const auto entry = std::ranges::find(manifest.variants, variant.name, &VariantEntry::name);
    if (entry == manifest.variants.end()) {
        return;
    }
    const SettingTexts& recorded = entry->settings;
    if (asked.migration.interval == 0 && recorded.contains("topology")) {
        if (asked.migration.topology == automatic_topology) {
            apply_setting(variant, "topology", recorded.at("topology"));
        }
        apply_setting(variant, "migration_interval", recorded.at("migration_interval"));
    }
    if (!variant.prove_is_stated && variant.settings.prove == Proving::automatic &&
        recorded.contains("prove") && parse_proving(recorded.at("prove")) == Proving::off) {
        variant.settings.prove = Proving::off;
        warn(variant.name +
             " keeps the prover off, as in its runs so far; the default is now auto");
    }
    for (const ParameterSpec& spec : parameter_specs_of(variant.settings)) {
        const auto text = recorded.find("set." + spec.name);
        if (spec.earlier_value && !asked.parameters.contains(spec.name) && text != recorded.end() &&
            text->second == fmt::format("{}", *spec.earlier_value)) {
            variant.settings.parameters[spec.name] = *spec.earlier_value;
            warn(fmt::format("{} keeps {}={}, as in its runs so far; the default is now {}",
                             variant.name, spec.name, text->second, spec.default_value));
        }
    }
}

} // namespace flexshop

#pragma once

#include "flexshop/model/settings.hpp"

#include <map>
#include <optional>
#include <string>

namespace flexshop {

/// An algorithm with all the choices that make its runs comparable with each other.
struct Variant {
    std::string name;
    /// Its seed and target are not used: each run gets its own.
    Settings settings;
    int ranks_per_run = 1;
    /// Stop at this makespan, in the user's units.
    std::optional<double> target;
    /// Stop at the best-known makespan, on public instances where that is proven optimal.
    bool target_best_known = false;
    /// Where a plan defines it, as FILE:LINE, for messages. May be empty.
    std::string origin;
    /// Unless it is, a variant whose earlier runs had the prover off keeps it off.
    bool prove_is_stated = false;
};

/// Settings by their keys in a plan: "time_limit", or "set.population" for a parameter.
using SettingTexts = std::map<std::string, std::string>;

[[nodiscard]] bool is_variant_setting(const std::string& key);
/// The keys other than those of parameters, for messages.
[[nodiscard]] std::string variant_setting_names();
/// Throws InputError for a value of the wrong form. Whether the algorithm takes it is left to
/// `complete`.
void apply_setting(Variant& variant, const std::string& key, const std::string& value);

/// Equal for two variants exactly if they run alike. apply_setting reads these texts.
[[nodiscard]] SettingTexts setting_texts(const Variant& variant);
/// The flags with which `solve` repeats a run, given its instance and seed.
[[nodiscard]] std::string solve_flags(const SettingTexts& settings);

} // namespace flexshop

#include "algorithms/settings.hpp"

#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/algorithms/migration.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

namespace flexshop {
namespace {

void require_setting(bool holds, const char* rule) {
    if (!holds) {
        throw InputError(rule);
    }
}

MigrationSettings complete_migration(MigrationSettings migration, const AlgorithmInfo& algorithm) {
    if (migration == MigrationSettings{.deterministic = migration.deterministic}) {
        migration.topology = algorithm.topology;
    }
    migration.topology = find_topology(migration.topology).name;
    migration.replacement = find_replacement(migration.replacement).name;
    require_setting(migration.interval >= 0, "the migration interval cannot be negative");
    require_setting(migration.migrants > 0, "the number of migrants must be at least 1");
    const bool shared = migration.topology == shared_topology;
    if (migration.interval == 0) {
        migration.interval = shared ? 1 : algorithm.migration_interval;
    }
    const MigrationSettings sharing{
        .topology = shared_topology, .interval = 1, .deterministic = migration.deterministic};
    require_setting(!shared || migration == sharing,
                    "the topology shared has its own interval, migrants and replacement; "
                    "choose ring, random or complete to set them");
    return migration;
}

} // namespace

ParameterSpecs parameter_specs_of(const Settings& settings) {
    const AlgorithmInfo& algorithm = find_algorithm(settings.algorithm);
    ParameterSpecs specs = algorithm.parameters;
    for (const std::string& name : std::set(settings.refiners.begin(), settings.refiners.end())) {
        for (ParameterSpec spec : find_refiner(name).parameters) {
            if (algorithm.refiner_defaults.contains(spec.name)) {
                spec.default_value = algorithm.refiner_defaults.at(spec.name);
            }
            specs.push_back(std::move(spec));
        }
    }
    return specs;
}

Parameters parameters_of(const Settings& settings) {
    return Parameters(parameter_specs_of(settings), settings.parameters);
}

void require_applicable(const Instance& instance, const Settings& settings) {
    const auto require = [&](const auto& info, std::string_view kind, std::string_view instead) {
        if (!instance.is_plain() && !info.knows_constraints) {
            throw InputError(fmt::format(
                "the {} {} is defined for plain shops only, and this one has {}; use {}", kind,
                info.name, fmt::join(instance.features(), ", "), instead));
        }
    };
    require(find_algorithm(settings.algorithm), "algorithm", "memetic");
    for (const std::string& name : settings.refiners) {
        require(find_refiner(name), "refiner", "tabu");
    }
}

Settings complete(Settings settings) {
    const AlgorithmInfo& algorithm = find_algorithm(settings.algorithm);
    if (settings.refiners.empty()) {
        settings.refiners = {algorithm.default_refiner};
    }
    settings.parameters = parameters_of(settings).values();

    Limits& limit = settings.limits;
    require_setting(!limit.seconds || (std::isfinite(*limit.seconds) && *limit.seconds > 0),
                    "the time limit must be a positive number of seconds");
    require_setting(limit.generations.value_or(1) > 0, "the generation limit must be at least 1");
    require_setting(limit.target.value_or(0) >= 0, "the target cannot be negative");
    if (!limit.seconds && !limit.generations) {
        limit.seconds = algorithm.default_seconds;
    }

    if (!algorithm.has_prover) {
        if (settings.prove == Proving::only) {
            throw InputError(
                fmt::format("the algorithm {} has no prover, so it cannot only prove; use memetic",
                            algorithm.name));
        }
        settings.prove = Proving::off;
    }

    settings.migration = complete_migration(settings.migration, algorithm);
    return settings;
}

} // namespace flexshop

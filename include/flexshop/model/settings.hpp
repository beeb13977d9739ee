#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace flexshop {

/// The first limit met ends a run. With neither seconds nor generations, the algorithm's own
/// stopping rule applies.
struct Limits {
    std::optional<double> seconds;
    std::optional<std::int64_t> generations;
    std::optional<Time> target;

    friend bool operator==(const Limits&, const Limits&) = default;
};

struct MigrationSettings {
    /// ring, random, complete or none.
    std::string topology = "ring";
    /// Generations between two emigrations; 0 takes the algorithm's default.
    int interval = 0;
    /// Elites sent each time.
    int migrants = 1;
    /// Whom a migrant competes with: similar, worst or random.
    std::string replacement = "similar";
    /// Migrate in lock step, so that a generation-limited run can be repeated exactly.
    bool deterministic = false;

    friend bool operator==(const MigrationSettings&, const MigrationSettings&) = default;
};

/// Everything that a user can choose about one run.
struct Settings {
    std::string algorithm = "memetic";
    /// Dealt out across the ranks in turn; empty takes the algorithm's own refiner.
    std::vector<std::string> refiners;
    /// Values by name: "population" for the algorithm's, "tabu.patience" for a refiner's.
    std::map<std::string, double> parameters;
    Limits limits;
    MigrationSettings migration;
    std::uint64_t seed = 1;

    friend bool operator==(const Settings&, const Settings&) = default;
};

} // namespace flexshop

#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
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

/// Leaves the topology to the algorithm, or means ring if anything else about migration is chosen.
inline constexpr const char* automatic_topology = "auto";
/// The islands work on one population or schedule, by rules of the algorithm's own.
inline constexpr const char* shared_topology = "shared";

struct MigrationSettings {
    /// auto, ring, random, complete, none or shared.
    std::string topology = automatic_topology;
    /// Generations between two emigrations; 0 takes the algorithm's default.
    int interval = 0;
    /// Elites sent each time.
    int migrants = 1;
    /// Whom a migrant competes with: similar, worst or random.
    std::string replacement = "similar";
    /// Migrate in lock step, so that a generation-limited run can be repeated exactly.
    bool deterministic = false;

    /// To be called when a user states how to migrate, even if with a default value.
    void ask_for_islands() { topology = topology == automatic_topology ? "ring" : topology; }

    friend bool operator==(const MigrationSettings&, const MigrationSettings&) = default;
};

/// What the prover does in a run of the default algorithm. The published algorithms have none.
enum class Proving : std::uint8_t {
    automatic, ///< It shares the time with the search.
    off,
    only, ///< It has all the time, after one first schedule.
};

/// "auto", "off" or "only".
[[nodiscard]] std::string_view to_string(Proving proving);
[[nodiscard]] std::optional<Proving> parse_proving(std::string_view name);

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
    Proving prove = Proving::automatic;

    friend bool operator==(const Settings&, const Settings&) = default;
};

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/team.hpp"
#include "flexshop/search/refiner.hpp"

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace flexshop {

/// One island's search. It offers every new best to the monitor, and each method returns soon
/// after the monitor says stop; after that only `population` is called.
class Algorithm {
public:
    virtual ~Algorithm() = default;

    /// Builds a population, with `initial` in it if given.
    virtual void start(const std::optional<Individual>& initial) = 0;
    /// One generation.
    virtual void step() = 0;
    /// Whether the algorithm's own stopping rule is met.
    [[nodiscard]] virtual bool converged() const = 0;
    /// Called once converged, if the user's limits leave more to do. Unless it is overridden, the
    /// search starts afresh; the monitor keeps the best.
    virtual void carry_on() { start(std::nullopt); }

    /// The members from which emigrants are chosen, and with which migrants compete.
    [[nodiscard]] virtual std::span<const Individual> population() const = 0;
    /// Puts an accepted migrant in the place of population()[index].
    virtual void replace(int index, Individual migrant) = 0;

    /// Where islands share one population: a few members to pass on after this generation. Unless
    /// it is overridden, the best.
    [[nodiscard]] virtual std::vector<Individual> take_news();
    /// Returns whether another island's news has joined. Unless it is overridden, news that beats
    /// every member replaces the worst.
    virtual bool admit_news(const Individual& news);
};

/// What an algorithm is built from. All of it outlives the algorithm.
struct AlgorithmParts {
    const Instance& instance;
    const Parameters& parameters;
    Refiner& refiner;
    Monitor& monitor;
    Team& team;
    /// The run's seed, the same on every rank. An island draws from island_random().
    std::uint64_t seed;
    /// Whether the ranks share one search in this run.
    bool shared = false;
    /// The islands that work on one population, each with the full budget; 1 if this is on its own.
    int sharers = 1;

    [[nodiscard]] Random island_random() const { return Random(Random::derive(seed, team.rank())); }
};

struct AlgorithmInfo {
    std::string name;
    std::string summary;
    std::string default_refiner;
    ParameterSpecs parameters;
    /// Defaults of refiner parameters that differ under this algorithm.
    std::map<std::string, double> refiner_defaults;
    /// The time limit when the user sets no limit, for an algorithm with no rule of its own.
    std::optional<double> default_seconds;
    int migration_interval = 1;
    /// The ranks share one search through Team::all_gather, in lock step and with no migration.
    bool shares_one_search = false;
    std::function<std::unique_ptr<Algorithm>(const AlgorithmParts&)> make;
    /// For an algorithm that shares one search only in some runs. The settings are complete.
    std::function<bool(const Instance&, const Settings&)> shares_search_of = {};
    /// The topology when the user chooses nothing about migration.
    std::string topology = "ring";
    /// Unless it does, shops that are not plain are refused.
    bool knows_constraints = false;
    /// Unless it has, Settings::prove is off.
    bool has_prover = false;
};

[[nodiscard]] const std::vector<AlgorithmInfo>& all_algorithms();
/// Throws InputError, listing the valid names, for an unknown one.
[[nodiscard]] const AlgorithmInfo& find_algorithm(const std::string& name);

} // namespace flexshop

#include "algorithms/memetic/memetic.hpp"

#include "algorithms/algorithms.hpp"

namespace flexshop {
namespace {

/// Whoever chooses several refiners has asked for islands.
bool ranks_share_a_schedule(const Instance& instance, const Settings& settings) {
    const auto population = static_cast<int>(settings.parameters.at("population"));
    return settings.refiners.size() == 1 && settings.migration.topology == shared_topology &&
           choose_strategy(instance, population, settings.refiners.front()).single_schedule;
}

std::unique_ptr<Algorithm> make_memetic(const AlgorithmParts& parts) {
    RankReport& report = parts.monitor.report();
    const Strategy strategy =
        choose_strategy(parts.instance, parts.parameters.integer("population"), report.refiner);
    report.strategy = strategy.name;
    return strategy.single_schedule ? make_single_schedule_search(parts, strategy)
                                    : make_population_search(parts, strategy);
}

} // namespace

AlgorithmInfo memetic_algorithm() {
    return {.name = "memetic",
            .summary = "the default: a diverse population, blended and refined",
            .default_refiner = "tabu",
            .parameters = {{"population", ParameterSpec::Kind::integer, 0, 0, 10000,
                            "members of the population; 0 fits it to the budget"},
                           {"diversity", ParameterSpec::Kind::real, 0.5, 0, 1,
                            "least distance between members at first, as a share of the mean"}},
            .default_seconds = 10,
            .migration_interval = 20,
            .make = make_memetic,
            .shares_search_of = ranks_share_a_schedule,
            .topology = shared_topology,
            .knows_constraints = true,
            .has_prover = true};
}

} // namespace flexshop

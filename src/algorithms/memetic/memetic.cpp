#include "algorithms/memetic/memetic.hpp"

#include "algorithms/algorithms.hpp"

namespace flexshop {
namespace {

bool suits_a_single_schedule(const Instance& instance, double population) {
    return population == 0 && instance.is_plain() &&
           instance.operation_count() > most_operations_for_a_population;
}

/// Whoever chooses refiners has asked for islands.
bool ranks_share_a_schedule(const Instance& instance, const Settings& settings) {
    return suits_a_single_schedule(instance, settings.parameters.at("population")) &&
           settings.refiners == std::vector<std::string>{"tabu"} &&
           settings.migration.topology == shared_topology;
}

std::unique_ptr<Algorithm> make_memetic(const AlgorithmParts& parts) {
    const bool single =
        suits_a_single_schedule(parts.instance, parts.parameters.real("population"));
    return single && parts.monitor.report().refiner == "tabu" ? make_single_schedule_search(parts)
                                                              : make_population_search(parts);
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
            .knows_constraints = true};
}

} // namespace flexshop

#include "flexshop/algorithms/migration.hpp"

#include "flexshop/model/settings.hpp"
#include "flexshop/search/distance.hpp"
#include "search/registry.hpp"

#include <algorithm>
#include <numeric>

namespace flexshop {
namespace {

std::vector<int> all_other_ranks(int rank, int size, Random& /*random*/) {
    std::vector<int> others(size);
    std::iota(others.begin(), others.end(), 0);
    others.erase(others.begin() + rank);
    return others;
}

/// The graph of Imase and Itoh: each rank sends to a few and hears from as many, always the same
/// ones, and yet news reaches all in a logarithmic number of steps.
std::vector<int> few_far_ranks(int rank, int size, Random& random) {
    constexpr int degree = 4;
    if (size <= degree + 1) {
        return all_other_ranks(rank, size, random);
    }
    std::vector<int> peers;
    peers.reserve(degree);
    for (int index = 0; index < degree; ++index) {
        peers.push_back(size - 1 - (degree * rank + index) % size);
    }
    std::erase(peers, rank);
    return peers;
}

int most_similar_member(const Instance& instance, std::span<const Individual> population,
                        const Individual& migrant, Random& /*random*/) {
    std::vector<std::int64_t> distances;
    for (const Individual& member : population) {
        distances.push_back(solution_distance(instance, member.solution, migrant.solution));
    }
    return static_cast<int>(std::min_element(distances.begin(), distances.end()) -
                            distances.begin());
}

int worst_member(const Instance& /*instance*/, std::span<const Individual> population,
                 const Individual& /*migrant*/, Random& /*random*/) {
    return static_cast<int>(std::max_element(population.begin(), population.end(), is_better) -
                            population.begin());
}

int random_member(const Instance& /*instance*/, std::span<const Individual> population,
                  const Individual& /*migrant*/, Random& random) {
    return random.below(population.size());
}

} // namespace

const Topology& find_topology(const std::string& name) {
    static const std::vector<Topology> topologies{
        {"ring", [](int rank, int size, Random&) { return std::vector{(rank + 1) % size}; }},
        {"random",
         [](int rank, int size, Random& random) {
             return std::vector{(rank + random.between(1, size - 1)) % size};
         }},
        {"complete", all_other_ranks},
        {"none", [](int, int, Random&) { return std::vector<int>{}; }},
        {shared_topology, few_far_ranks},
    };
    return name == automatic_topology ? topologies.front()
                                      : find_named(topologies, name, "topology");
}

const Replacement& find_replacement(const std::string& name) {
    static const std::vector<Replacement> replacements{
        {"similar", most_similar_member},
        {"worst", worst_member},
        {"random", random_member},
    };
    return find_named(replacements, name, "replacement");
}

std::vector<Individual> choose_emigrants(std::span<const Individual> population, int count) {
    std::vector<int> order(population.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return is_better(population[a], population[b]); });
    order.resize(std::min<std::size_t>(order.size(), count));
    std::vector<Individual> emigrants;
    emigrants.reserve(order.size());
    for (const int index : order) {
        emigrants.push_back(population[index]);
    }
    return emigrants;
}

std::optional<int> place_migrant(const Instance& instance, std::span<const Individual> population,
                                 const Individual& migrant, const Replacement& replacement,
                                 Random& random) {
    const auto is_twin = [&](const Individual& member) {
        return member.makespan == migrant.makespan && member.workload == migrant.workload &&
               solution_distance(instance, member.solution, migrant.solution) == 0;
    };
    if (population.empty() || std::any_of(population.begin(), population.end(), is_twin)) {
        return std::nullopt;
    }
    const int rival = replacement.rival(instance, population, migrant, random);
    return is_better(migrant, population[rival]) ? std::optional(rival) : std::nullopt;
}

} // namespace flexshop

#pragma once

#include "flexshop/search/individual.hpp"
#include "flexshop/search/random.hpp"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

/// The three policies of migration: where to, who goes, and whose place they take.
namespace flexshop {

struct Topology {
    std::string name;
    /// The ranks that `rank` sends to this time, among `size` > 1.
    std::function<std::vector<int>(int rank, int size, Random&)> destinations;
};

struct Replacement {
    std::string name;
    /// The index of the member that `migrant` competes with.
    std::function<int(const Instance&, std::span<const Individual> population,
                      const Individual& migrant, Random&)>
        rival;
};

/// Both throw InputError, listing the valid names, for an unknown one.
[[nodiscard]] const Topology& find_topology(const std::string& name);
[[nodiscard]] const Replacement& find_replacement(const std::string& name);

/// Copies of the best `count` members, best first.
[[nodiscard]] std::vector<Individual> choose_emigrants(std::span<const Individual> population,
                                                       int count);

/// The member that `migrant` should replace: its rival, if it beats that and is not already there.
[[nodiscard]] std::optional<int> place_migrant(const Instance& instance,
                                               std::span<const Individual> population,
                                               const Individual& migrant,
                                               const Replacement& replacement, Random& random);

} // namespace flexshop

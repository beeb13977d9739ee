#pragma once

#include "flexshop/search/monitor.hpp"
#include "flexshop/search/parameters.hpp"
#include "flexshop/search/random.hpp"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace flexshop {

/// A local search that any population algorithm can apply to its members.
class Refiner {
public:
    virtual ~Refiner() = default;

    /// Improves an evaluated individual in place, and never leaves it with a longer makespan.
    /// Offers what it finds to the monitor, and returns soon after the monitor says stop.
    /// `generation` counts from 1; some refiners work harder in later ones.
    virtual void refine(Individual& individual, std::int64_t generation, Random& random) = 0;
};

struct RefinerInfo {
    std::string name;
    std::string summary;
    /// Each name starts with the refiner's own, as in "tabu.patience".
    ParameterSpecs parameters;
    /// The instance and the monitor must outlive the refiner.
    std::function<std::unique_ptr<Refiner>(const Instance&, const Parameters&, Monitor&)> make;
    /// Unless it does, shops that are not plain are refused.
    bool knows_constraints = false;
};

[[nodiscard]] const std::vector<RefinerInfo>& all_refiners();
/// Throws InputError, listing the valid names, for an unknown one.
[[nodiscard]] const RefinerInfo& find_refiner(const std::string& name);

} // namespace flexshop

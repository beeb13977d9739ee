#pragma once

#include "flexshop/model/instance.hpp"
#include "search/sweeps/cooling.hpp"

#include <optional>
#include <string_view>

namespace flexshop {

/// How the default search treats one shop. Its components take their choices from here.
struct Strategy {
    /// How many members an era of a population has.
    struct Sizing {
        /// The most of an era that goes into founders.
        double founding_share = 0;
        /// The size goes with the root of the generations, so that a larger budget goes half into
        /// breadth and half into depth.
        double generations_per_squared_member = 0;
        int fewest_members = 0;
        /// Whether to have fewer founders rather than hurried ones.
        bool anneals_in_full = false;
        int most_members = 200;

        /// For an era that has a `share` of a run of so many `generations`, of which a founder
        /// that is not hurried takes `founder_share`.
        [[nodiscard]] int members(double generations, double share, double founder_share) const;
    };

    /// How a schedule is made from nothing.
    struct Founding {
        /// The variations of a dispatching rule that are tried.
        int builds = 0;
        /// The most rounds of annealing that a founder gets, if it gets any.
        std::optional<double> rounds;
        /// For sweeps.
        Temperatures temperatures;
        /// With constraints: PriorityRule::noise, in place of the rules' own.
        std::optional<double> noise;
        /// With constraints: the operations that are annealed at a time; 0 for all.
        int window = 0;
        /// Whether a lone member is annealed again, for all of the second era.
        bool reanneals = false;
    };

    std::string_view name;
    Sizing sizing;
    Founding founding;
    /// Whether it anneals and polishes one schedule, in place of a population.
    bool single_schedule = false;
    /// See is_large. Children then cannot catch up with the best member late in an era.
    bool large = false;
};

/// `population` is that parameter of the algorithm, and `refiner` the name of this rank's.
[[nodiscard]] Strategy choose_strategy(const Instance& instance, int population,
                                       std::string_view refiner);

} // namespace flexshop

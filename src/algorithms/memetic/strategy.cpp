#include "algorithms/memetic/strategy.hpp"

#include "search/shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace flexshop {

Strategy choose_strategy(const Instance& instance, int population, std::string_view refiner) {
    const auto frozen = std::ranges::count_if(instance.constraints().freeze.placements,
                                              [](const auto& kept) { return kept.has_value(); });
    const auto size = static_cast<double>(instance.operation_count() - frozen);
    // The operations that the annealing of a sum takes at a time. A shop of only a few is not cut.
    const int window = std::max(200, 8 * instance.machine_count());

    const bool plain = instance.is_plain();
    const bool flexible = is_flexible(instance);
    const bool large = is_large(instance);
    const bool sum = instance.objective() != Objective::makespan;
    // Beyond this size, the whole budget is best spent on one schedule.
    const bool lone = plain && population == 0 && size > 2000;
    // Up to this size, breeding gains most. With a choice of machines, annealing overtakes it
    // sooner on a sum.
    const bool small = size <= (sum && flexible ? 100 : 500);

    // The founding share, generations per squared member, fewest members, and annealing in full.
    using Sizing = Strategy::Sizing;
    // With a choice of machines, sweeps cost more and gain less over the tabu search.
    const Sizing for_sweeps = flexible ? Sizing{0.12, 4, 5} : Sizing{0.55, 10, 3, true};
    const Sizing for_breeding{0.05, 8, 5};
    // These two keep to one member unless the budget is ample.
    const Sizing for_tabu{0.5, 400, 1};
    const Sizing for_annealing{0.85, 8, 1, true};

    using Founding = Strategy::Founding;
    const Founding cooled{.builds = 60, .temperatures = {flexible ? 0.45 : 0.55, 0}};
    const Founding swept{.builds = 24,
                         .rounds = size * size / 150,
                         .temperatures = {flexible ? 0.55 : 0.75, flexible ? 0 : 0.1}};
    // Founders must differ in which jobs go first, or the population settles on a poor choice.
    // They are annealed only for a sum: a tabu search does more for the makespan.
    const Founding varied{.builds = 12, .noise = 5};
    const Founding briefly_annealed{.builds = 12, .rounds = size * size / 50, .noise = 5};
    const Founding built{.builds = 300};
    const Founding annealed{.builds = 300, .rounds = size * size / 8, .reanneals = true};
    Founding windowed = annealed;
    windowed.window = window;

    struct Row {
        bool applies;
        Strategy strategy;
    };
    // clang-format off
    const std::array<Row, 9> table{{
        {lone && refiner == "tabu", {"single-schedule",        {},            cooled, true}},
        {lone,                      {"single-member",          for_sweeps,    swept}},
        {plain && large,            {"windowed-population",    for_sweeps,    swept}},
        {plain,                     {"population",             for_sweeps,    swept}},
        {!sum && small,             {"constrained-population", for_breeding,  varied}},
        {!sum,                      {"constrained-tabu",       for_tabu,      built}},
        {small,                     {"annealed-population",    for_breeding,  briefly_annealed}},
        {size <= 3 * window,        {"annealing",              for_annealing, annealed}},
        {true,                      {"windowed-annealing",     for_annealing, windowed}},
    }};
    // clang-format on
    Strategy strategy = std::ranges::find(table, true, &Row::applies)->strategy;
    strategy.large = large;
    if (lone || population > 0) {
        strategy.sizing.fewest_members = strategy.sizing.most_members = lone ? 1 : population;
    }
    return strategy;
}

int Strategy::Sizing::members(double generations, double share, double founder_share) const {
    double size = std::sqrt(generations * share / generations_per_squared_member);
    if (anneals_in_full) {
        size = std::min(size, 1 + share * founding_share / founder_share);
    }
    return static_cast<int>(std::clamp<double>(size, fewest_members, most_members));
}

} // namespace flexshop

#pragma once

#include "flexshop/search/decoder.hpp"
#include "support/instances.hpp"

#include <array>

namespace flexshop::test {

/// A mix of features is a sum of these.
enum Feature : unsigned {
    with_setups = 1U,
    with_releases = 2U,
    with_downtime = 4U,
    with_pauses = 8U,
    with_graph = 16U,
    with_waits = 32U,
    with_freeze = 64U,
};
inline constexpr unsigned feature_mixes = 128;
inline constexpr std::array all_objectives{Objective::makespan, Objective::tardiness,
                                           Objective::flow_time};

/// As any_solution, for a shop that may have constraints.
inline Solution any_shop_solution(const Instance& shop, Random& random) {
    Solution solution = any_solution(shop, random);
    if (shop.is_plain()) {
        return solution;
    }
    std::vector<int> left(solution.sequence.size());
    std::iota(left.begin(), left.end(), 0);
    random.shuffle(left);
    const auto is_left = [&](int operation) { return std::ranges::count(left, operation) > 0; };
    for (int& turn : solution.sequence) {
        turn = *std::ranges::find_if(left, [&](int operation) {
            return std::ranges::none_of(shop.predecessors(operation), is_left);
        });
        std::erase(left, turn);
    }
    return solution;
}

/// Its setups are drawn freely, so they break the triangle inequality, and its periods overlap.
inline MachineTerms random_machine_terms(Random& random, unsigned mix, int families, int span) {
    MachineTerms terms;
    for (int pair = 0; (mix & with_setups) != 0 && pair < families * families; ++pair) {
        terms.setups.push_back(
            {pair / families, pair % families, random.below(2) * random.below(12)});
        terms.initial_family = random.between(no_family, families - 1);
    }
    for (int count = 0; (mix & with_downtime) != 0 && count <= span / 8; ++count) {
        const Time begin = random.below(2 * span);
        terms.unavailable.push_back({begin, begin + random.between(1, 6)});
    }
    return terms;
}

/// Arcs also join different jobs, and run against the operations' numbers.
inline void add_random_graph(Random& random, std::vector<OperationTerms>& operations) {
    std::vector<int> order(operations.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    for (std::size_t index = 0; index < order.size(); ++index) {
        auto& after = operations[order[index]].after.emplace();
        for (int arcs = index == 0 ? 0 : random.below(3); arcs > 0; --arcs) {
            after.push_back(order[random.below(index)]);
        }
    }
}

/// Keeps what has begun by a random time in a random schedule.
inline Instance frozen_at_random(const Instance& shop, Random& random) {
    const Schedule past = Decoder(shop).schedule(any_shop_solution(shop, random));
    Constraints constraints = shop.constraints();
    constraints.freeze.before = 1 + random.below(makespan_of(past) / 2 + 1);
    for (const Placement& placed : past) {
        constraints.freeze.placements.push_back(
            placed.start < constraints.freeze.before ? std::optional(placed) : std::nullopt);
    }
    return shop.with(constraints);
}

inline Instance random_shop(Random& random, unsigned mix, Objective objective, const Shape& shape) {
    constexpr int families = 3;
    const Instance plain = random_instance(random, shape);
    const int span = 1 + plain.operation_count() * shape.longest / 2 / plain.machine_count();
    Constraints constraints{objective};
    for (int job = 0; job < plain.job_count(); ++job) {
        constraints.jobs.push_back(
            {(mix & with_releases) != 0 ? random.below(span) : 0,
             random.chance(0.8) ? std::optional<Time>(random.between(-2, span)) : std::nullopt,
             random.below(4)});
    }
    for (int operation = 0; operation < plain.operation_count(); ++operation) {
        constraints.operations.push_back(
            {.wait = (mix & with_waits) != 0 ? random.below(5) : 0,
             .family = random.between(no_family, families - 1),
             .pausable = (mix & with_pauses) != 0 && random.chance(0.6)});
    }
    if ((mix & with_graph) != 0) {
        add_random_graph(random, constraints.operations);
    }
    for (int machine = 0; machine < plain.machine_count(); ++machine) {
        constraints.machines.push_back(random_machine_terms(random, mix, families, span));
    }
    const Instance shop = plain.with(constraints);
    return (mix & with_freeze) != 0 ? frozen_at_random(shop, random) : shop;
}

} // namespace flexshop::test

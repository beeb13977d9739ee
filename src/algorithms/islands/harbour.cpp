#include "algorithms/islands/harbour.hpp"

#include "flexshop/algorithms/migration.hpp"

#include <utility>

namespace flexshop {
namespace {

/// A sender's newest elites outdate its earlier ones, but news of a shared population adds up.
constexpr std::size_t most_news_held = 8;

} // namespace

Harbour::Harbour(Link& link, const Instance& instance, const Settings& settings, Monitor& monitor)
    : link_(link), instance_(instance), migration_(settings.migration),
      shares_population_(migration_.topology == shared_topology), monitor_(monitor),
      random_(Random::derive(~settings.seed, link.rank())) {}

std::vector<int> Harbour::destinations_now() {
    const std::int64_t generation = monitor_.report().generations;
    if (link_.size() == 1 || generation == 0 || generation % migration_.interval != 0) {
        return {};
    }
    return find_topology(migration_.topology).destinations(link_.rank(), link_.size(), random_);
}

void Harbour::emigrate(Algorithm& algorithm, const std::vector<int>& destinations) {
    if (destinations.empty()) {
        return;
    }
    const auto emigrants = shares_population_
                               ? algorithm.take_news()
                               : choose_emigrants(algorithm.population(), migration_.migrants);
    for (const int destination : destinations) {
        link_.send(destination, {.kind = Letter::Kind::migrants, .individuals = emigrants});
        monitor_.report().migrants_sent += std::ssize(emigrants);
    }
}

void Harbour::hold(Letter letter) {
    auto& held = held_[letter.source];
    if (held.size() == (shares_population_ ? most_news_held : 1)) {
        held.pop_front();
    }
    held.push_back(std::move(letter.individuals));
}

void Harbour::immigrate(Algorithm& algorithm) {
    for (const auto& [source, groups] : std::exchange(held_, {})) {
        for (const std::vector<Individual>& group : groups) {
            for (const Individual& migrant : group) {
                if (monitor_.should_stop()) {
                    return;
                }
                ++monitor_.report().migrants_received;
                if (settle(algorithm, migrant)) {
                    monitor_.record_arrival(source, migrant.makespan);
                    monitor_.offer(migrant);
                }
            }
        }
    }
}

bool Harbour::settle(Algorithm& algorithm, const Individual& migrant) {
    if (shares_population_) {
        return algorithm.admit_news(migrant);
    }
    const auto place = place_migrant(instance_, algorithm.population(), migrant,
                                     find_replacement(migration_.replacement), random_);
    if (place) {
        algorithm.replace(*place, migrant);
    }
    return place.has_value();
}

} // namespace flexshop

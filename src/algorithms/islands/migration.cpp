#include "algorithms/islands/migration.hpp"

#include "flexshop/algorithms/migration.hpp"

#include <utility>

namespace flexshop {
namespace {

/// A sender's newest elites outdate its earlier ones, but news of a shared population adds up.
constexpr std::size_t most_news_held = 8;

} // namespace

Migration::Migration(Link& link, const Instance& instance, const Settings& settings,
                     Monitor& monitor)
    : link_(link), instance_(instance), settings_(settings.migration),
      shares_population_(settings_.topology == shared_topology), monitor_(monitor),
      random_(Random::derive(~settings.seed, link.rank())) {}

std::vector<int> Migration::destinations_now() {
    const std::int64_t generation = monitor_.report().generations;
    if (link_.size() == 1 || generation == 0 || generation % settings_.interval != 0) {
        return {};
    }
    return find_topology(settings_.topology).destinations(link_.rank(), link_.size(), random_);
}

void Migration::emigrate(Algorithm& algorithm, const std::vector<int>& destinations) {
    if (destinations.empty()) {
        return;
    }
    const auto emigrants = shares_population_
                               ? algorithm.take_news()
                               : choose_emigrants(algorithm.population(), settings_.migrants);
    for (const int destination : destinations) {
        link_.send(destination, {.kind = IslandMessage::Kind::migrants, .individuals = emigrants});
        monitor_.report().migrants_sent += std::ssize(emigrants);
    }
}

void Migration::hold(IslandMessage message) {
    auto& held = held_[message.source];
    if (held.size() == (shares_population_ ? most_news_held : 1)) {
        held.pop_front();
    }
    held.push_back(std::move(message.individuals));
}

void Migration::immigrate(Algorithm& algorithm) {
    for (const auto& [source, groups] : std::exchange(held_, {})) {
        for (const std::vector<Individual>& group : groups) {
            for (const Individual& migrant : group) {
                if (monitor_.should_stop()) {
                    return;
                }
                ++monitor_.report().migrants_received;
                if (accept(algorithm, migrant)) {
                    monitor_.record_arrival(source, migrant.makespan);
                    monitor_.offer(migrant);
                }
            }
        }
    }
}

bool Migration::accept(Algorithm& algorithm, const Individual& migrant) {
    if (shares_population_) {
        return algorithm.admit_news(migrant);
    }
    const auto place = place_migrant(instance_, algorithm.population(), migrant,
                                     find_replacement(settings_.replacement), random_);
    if (place) {
        algorithm.replace(*place, migrant);
    }
    return place.has_value();
}

} // namespace flexshop

#pragma once

#include "algorithms/islands/link.hpp"
#include "flexshop/algorithms/algorithm.hpp"

#include <deque>
#include <map>

namespace flexshop {

/// One island's traffic in migrants, by the run's policies.
class Migration {
public:
    /// `settings` must be complete.
    Migration(Link& link, const Instance& instance, const Settings& settings, Monitor& monitor);

    /// Where migrants go after the generations so far; often nowhere.
    [[nodiscard]] std::vector<int> destinations_now();
    /// Sends one message to each destination.
    void emigrate(Algorithm& algorithm, const std::vector<int>& destinations);

    /// Holds migrants until the generation's end. A slow island keeps only the newest.
    void hold(IslandMessage message);
    /// The ranks from which migrants are waiting.
    [[nodiscard]] std::size_t senders() const { return held_.size(); }
    void immigrate(Algorithm& algorithm);

private:
    [[nodiscard]] bool accept(Algorithm& algorithm, const Individual& migrant);

    Link& link_;
    const Instance& instance_;
    const MigrationSettings& settings_;
    bool shares_population_;
    Monitor& monitor_;
    Random random_;
    std::map<int, std::deque<std::vector<Individual>>> held_;
};

} // namespace flexshop

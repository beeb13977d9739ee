#pragma once

#include "algorithms/islands/link.hpp"
#include "parallel/exchange.hpp"

namespace flexshop {

/// Neighbouring ranks that do one run together.
struct TeamRanks {
    int first_rank = 0;
    int size = 1;
    /// For this run alone; not negative, and above those of earlier runs.
    Exchange::Channel channel = 0;
};

/// Links the islands of a team, and checks each solution that arrives.
class RankLink final : public Link {
public:
    RankLink(Exchange& exchange, TeamRanks team, const Instance& instance);

    [[nodiscard]] int rank() const override { return exchange_.rank() - team_.first_rank; }
    [[nodiscard]] int size() const override { return team_.size; }

    void send(int destination, IslandMessage message) override;
    [[nodiscard]] std::optional<IslandMessage> receive() override;
    [[nodiscard]] int backlog(int destination) override;
    void wait_until(const std::function<bool()>& done) override { exchange_.wait_until(done); }
    [[nodiscard]] std::vector<int> lost_ranks() const override;

private:
    Exchange& exchange_;
    TeamRanks team_;
    const Instance& instance_;
};

} // namespace flexshop

#include "parallel/rank_link.hpp"

#include "parallel/wire_island_message.hpp"

namespace flexshop {

RankLink::RankLink(Exchange& exchange, TeamRanks team, const Instance& instance)
    : exchange_(exchange), team_(team), instance_(instance) {
    exchange_.forget_before(team_.channel);
}

void RankLink::send(int destination, IslandMessage message) {
    exchange_.send(team_.first_rank + destination, team_.channel, 0, wire::pack(message));
}

std::optional<IslandMessage> RankLink::receive() {
    exchange_.poll();
    const auto sent = exchange_.take(team_.channel);
    if (!sent) {
        return std::nullopt;
    }
    IslandMessage message = wire::unpack_island_message(sent->bytes, instance_);
    message.source = sent->source - team_.first_rank;
    return message;
}

int RankLink::backlog(int destination) {
    return exchange_.backlog(team_.first_rank + destination);
}

std::vector<int> RankLink::lost_ranks() const {
    std::vector<int> members;
    for (const int lost : exchange_.lost_ranks()) {
        if (lost >= team_.first_rank && lost < team_.first_rank + team_.size) {
            members.push_back(lost - team_.first_rank);
        }
    }
    return members;
}

} // namespace flexshop

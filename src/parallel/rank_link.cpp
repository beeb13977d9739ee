#include "parallel/rank_link.hpp"

#include "parallel/wire_letter.hpp"

namespace flexshop {

RankLink::RankLink(Exchange& exchange, Squad squad, const Instance& instance)
    : exchange_(exchange), squad_(squad), instance_(instance) {
    exchange_.forget_before(squad_.channel);
}

void RankLink::send(int destination, Letter letter) {
    exchange_.send(squad_.first_rank + destination, squad_.channel, 0, wire::pack(letter));
}

std::optional<Letter> RankLink::receive() {
    exchange_.poll();
    const auto message = exchange_.take(squad_.channel);
    if (!message) {
        return std::nullopt;
    }
    Letter letter = wire::unpack_letter(message->bytes, instance_);
    letter.source = message->source - squad_.first_rank;
    return letter;
}

int RankLink::backlog(int destination) {
    return exchange_.backlog(squad_.first_rank + destination);
}

std::vector<int> RankLink::lost_ranks() const {
    std::vector<int> members;
    for (const int lost : exchange_.lost_ranks()) {
        if (lost >= squad_.first_rank && lost < squad_.first_rank + squad_.size) {
            members.push_back(lost - squad_.first_rank);
        }
    }
    return members;
}

} // namespace flexshop

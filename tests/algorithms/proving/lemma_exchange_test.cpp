#include "algorithms/proving/lemma_exchange.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <thread>

namespace flexshop {
namespace {

/// One of several islands in one thread.
class QueueLink final : public Link {
public:
    QueueLink(std::vector<std::deque<IslandMessage>>& queues, int rank)
        : queues_(queues), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return static_cast<int>(queues_.size()); }
    void send(int destination, IslandMessage message) override {
        queues_[destination].push_back(std::move(message));
    }
    [[nodiscard]] std::optional<IslandMessage> receive() override {
        if (queues_[rank_].empty()) {
            return std::nullopt;
        }
        IslandMessage message = std::move(queues_[rank_].front());
        queues_[rank_].pop_front();
        return message;
    }
    [[nodiscard]] int backlog(int /*destination*/) override { return 0; }
    void wait_until(const std::function<bool()>& /*done*/) override {}

private:
    std::vector<std::deque<IslandMessage>>& queues_;
    int rank_;
};

struct Member {
    Member(std::vector<std::deque<IslandMessage>>& queues, int rank) : link(queues, rank) {}

    QueueLink link;
    Monitor monitor;
    LemmaExchange exchange{link, monitor};
    int clauses = 0;
};

TEST(LemmaExchange, BringsAClauseToEachOtherIslandOnceAndABoundToAll) {
    for (const int size : {2, 3, 7, 16, 21}) {
        std::vector<std::deque<IslandMessage>> queues(size);
        std::deque<Member> members;
        for (int rank = 0; rank < size; ++rank) {
            members.emplace_back(queues, rank);
        }
        members[1].exchange.hold({.kind = IslandMessage::Kind::lemmas,
                                  .numbers = {42, 1},
                                  .parts = {{size, 1, 50, 2, 7}}});
        // Five hops at most, each of which waits for its turn among five peers.
        for (int round = 0; round < 25; ++round) {
            std::this_thread::sleep_for(std::chrono::milliseconds(3));
            for (Member& member : members) {
                while (auto message = member.link.receive()) {
                    member.clauses += static_cast<int>(message->parts.size());
                    member.exchange.hold(std::move(*message));
                }
                member.exchange.send_if_due();
            }
        }
        for (const Member& member : members) {
            EXPECT_EQ(member.clauses, member.link.rank() == 1 ? 0 : 1) << size;
            EXPECT_EQ(member.monitor.lower_bound(), 42);
            EXPECT_EQ(member.monitor.bound_source(), BoundSource::search);
        }
    }
}

TEST(LemmaExchange, RefusesAnIncompleteMessage) {
    std::vector<std::deque<IslandMessage>> queues(2);
    Member member(queues, 0);
    EXPECT_THROW(member.exchange.hold({.numbers = {42}}), std::runtime_error);
    EXPECT_THROW(member.exchange.hold({.numbers = {42, 1}, .parts = {{1, 1}}}), std::runtime_error);
}

} // namespace
} // namespace flexshop

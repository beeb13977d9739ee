#include "algorithms/proving/lemma_exchange.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

namespace flexshop {
namespace {

using Lemma = prover::Prover::Lemma;

constexpr struct ExchangeTuning {
    double seconds_between_messages = 0.002;
    /// Between two schedules, which the receiver must decode.
    double seconds_for_an_operation = 2e-5;
    /// A peer that has this many messages waiting gets no more, which leaves room for migrants.
    int longest_backlog = 2;
    /// The best clauses are chosen after so much work: for a unit of it, so many numbers from all
    /// the other islands together.
    std::int64_t work_between_exports = 1'000'000;
    double numbers_for_work = 0.002;
    std::size_t most_clauses_held = 4096;
} exchanging;

/// A clause in a message is these numbers, and then its code.
enum Heading : std::uint8_t { reach_at, activity_at, deadline_at, glue_at, heading_size };

void require_message(bool holds) {
    if (!holds) {
        throw std::runtime_error(
            "damaged message from another rank: a bound or a clause is incomplete");
    }
}

} // namespace

void append_bound(Team::Numbers& numbers, const Monitor& monitor) {
    numbers.insert(numbers.end(),
                   {monitor.lower_bound(), static_cast<int>(monitor.bound_source())});
}

void raise_to_bound_in(const Team::Numbers& numbers, Monitor& monitor) {
    require_message(numbers.size() >= 2);
    monitor.raise_bound(numbers.rbegin()[1],
                        numbers.back() == 0 ? BoundSource::static_bound : BoundSource::search);
}

LemmaExchange::LemmaExchange(Link& link, Monitor& monitor)
    : link_(link), monitor_(monitor),
      peers_(std::bit_width(static_cast<unsigned>(link.size() - 1)), Peer{monitor.lower_bound()}) {}

void LemmaExchange::hold(IslandMessage message) {
    raise_to_bound_in(message.numbers, monitor_);
    for (Individual& best : message.individuals) {
        if (!arrived_best_ || is_better(best, *arrived_best_)) {
            arrived_best_ = std::move(best);
        }
    }
    for (Team::Numbers& clause : message.parts) {
        require_message(clause.size() > heading_size);
        if (arrived_.size() < exchanging.most_clauses_held) {
            arrived_.push_back({static_cast<prover::Prover::Activity>(clause[activity_at]),
                                clause[deadline_at],
                                {static_cast<int>(clause[glue_at]),
                                 {clause.begin() + heading_size, clause.end()}}});
        }
        const std::int64_t reach = clause[reach_at];
        pass_on(std::move(clause), reach);
    }
}

void LemmaExchange::pass_on(Team::Numbers clause, std::int64_t reach) {
    for (std::int64_t distance = 1; Peer & peer : peers_) {
        if (distance < reach && peer.clauses.size() < exchanging.most_clauses_held) {
            // It serves the islands up to the next peer.
            clause[reach_at] = std::min(distance, reach - distance);
            peer.clauses.push_back(clause);
        }
        distance *= 2;
    }
}

void LemmaExchange::send_if_due() {
    if (peers_.empty() || monitor_.stopped() || monitor_.seconds() < next_sending_) {
        return;
    }
    next_sending_ = monitor_.seconds() + exchanging.seconds_between_messages;
    next_peer_ = (next_peer_ + 1) % peers_.size();
    Peer& peer = peers_[next_peer_];
    const int destination = (link_.rank() + (1 << next_peer_)) % link_.size();
    const bool has_better = monitor_.best() && monitor_.best()->value() < peer.best &&
                            exported_work_ > 0 && monitor_.seconds() >= next_schedule_;
    if ((!has_better && peer.bound == monitor_.lower_bound() && peer.clauses.empty()) ||
        link_.backlog(destination) >= exchanging.longest_backlog) {
        return;
    }
    IslandMessage message{.kind = IslandMessage::Kind::lemmas,
                          .parts = std::exchange(peer.clauses, {})};
    append_bound(message.numbers, monitor_);
    peer.bound = monitor_.lower_bound();
    if (has_better) {
        message.individuals = {*monitor_.best()};
        peer.best = monitor_.best()->value();
        next_schedule_ =
            monitor_.seconds() + exchanging.seconds_for_an_operation *
                                     static_cast<double>(monitor_.best()->solution.sequence.size());
    }
    link_.send(destination, std::move(message));
}

void LemmaExchange::trade_with(prover::Prover& prover) {
    if (const auto best = std::exchange(arrived_best_, std::nullopt);
        best && best->value() < monitor_.best()->value()) {
        monitor_.offer(*best);
    }
    monitor_.report().clauses_received += std::ssize(arrived_);
    for (const Lemma& lemma : std::exchange(arrived_, {})) {
        prover.receive(lemma);
    }
    // Many islands wait longer, so that each can afford some clauses.
    const std::int64_t work = prover.work() - exported_work_;
    if (peers_.empty() || work < exchanging.work_between_exports * (1 + link_.size() / 32)) {
        return;
    }
    exported_work_ = prover.work();
    std::vector<Lemma> lemmas = prover.take_lemmas();
    std::ranges::stable_sort(lemmas, {}, [](const Lemma& each) {
        return std::pair(each.clause.glue, each.clause.code.size());
    });
    double room = exchanging.numbers_for_work * static_cast<double>(work) / (link_.size() - 1);
    for (const auto& [activity, deadline, clause] : lemmas) {
        if ((room -= static_cast<double>(heading_size + clause.code.size())) < 0) {
            break;
        }
        Team::Numbers numbers{0, static_cast<int>(activity), deadline, clause.glue};
        numbers.insert(numbers.end(), clause.code.begin(), clause.code.end());
        pass_on(std::move(numbers), link_.size());
        ++monitor_.report().clauses_sent;
    }
}

} // namespace flexshop

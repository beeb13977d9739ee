#include "algorithms/islands/linked_island.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

namespace flexshop {
namespace {

constexpr double seconds_between_claims = 0.1;
/// An island that has this many messages waiting is too slow to need more migrants.
constexpr int longest_backlog = 3;

struct LockStepBroken : std::exception {};

/// Generation limits and convergence end one island; the other reasons end them all.
bool ends_the_run(StopReason reason) {
    return reason >= StopReason::time_limit;
}

IslandMessage stop_message(IslandMessage::Kind kind, StopReason reason, const Monitor& monitor) {
    IslandMessage message{kind, {static_cast<int>(reason)}};
    append_bound(message.numbers, monitor);
    return message;
}

StopReason reason_in(const Team::Numbers& numbers) {
    return static_cast<StopReason>(numbers.at(0));
}

} // namespace

LinkedIsland::LinkedIsland(Link& link, const Instance& instance, Settings settings,
                           RunOptions options)
    : Island(instance, std::move(settings), std::move(options)), link_(link),
      migration_(link, instance, this->settings(), monitor()), lemmas_(link, monitor()) {
    if (rank() == 0) {
        reports_.resize(size());
        for (int other = 1; other < size(); ++other) {
            reports_[other].refiner = refiner_of(other);
            unfinished_.insert(other);
        }
    }
}

std::optional<Result> LinkedIsland::run() {
    try {
        search();
    } catch (const LockStepBroken&) {
        monitor().stop(StopReason::silent_rank);
    }
    spread_stop();
    if (rank() != 0) {
        report_outcome();
        return std::nullopt;
    }
    collect_outcomes();
    Result whole = result();
    whole.silent_ranks = link_.lost_ranks();
    return whole;
}

/// In log2(size) steps with two peers each (Bruck's method). MPI's own non-blocking all-gather
/// connects every rank to every other, and cannot be given up.
std::vector<Team::Numbers> LinkedIsland::all_gather(const Numbers& numbers) {
    // Those of this rank and the ones after it, around the ring.
    std::vector<Numbers> parts{numbers};
    for (int reach = 1; reach < size(); reach *= 2) {
        const int count = std::min(reach, size() - reach);
        link_.send((rank() - reach + size()) % size(),
                   {.kind = IslandMessage::Kind::gathered,
                    .parts = {parts.begin(), parts.begin() + count}});
        auto& arrived = gathered_[(rank() + reach) % size()];
        wait_in_lock_step([&] { return !arrived.empty(); });
        if (std::ssize(arrived.front()) != count) {
            throw std::runtime_error("damaged message from another rank: a part is missing");
        }
        std::ranges::move(arrived.front(), std::back_inserter(parts));
        arrived.pop_front();
    }
    std::rotate(parts.begin(), parts.end() - rank(), parts.end());
    return parts;
}

void LinkedIsland::poll_messages() {
    while (auto message = link_.receive()) {
        handle(std::move(*message));
    }
    claim_improvement();
    spread_stop();
    if (shares_lemmas()) {
        lemmas_.send_if_due();
    }
}

void LinkedIsland::trade_lemmas(prover::Prover& prover) {
    if (shares_lemmas()) {
        lemmas_.trade_with(prover);
    }
}

void LinkedIsland::handle(IslandMessage message) {
    switch (message.kind) {
    case IslandMessage::Kind::migrants:
        migration_.hold(std::move(message));
        break;
    case IslandMessage::Kind::lemmas:
        lemmas_.hold(std::move(message));
        break;
    case IslandMessage::Kind::gathered:
        gathered_[message.source].push_back(std::move(message.parts));
        break;
    case IslandMessage::Kind::claim:
        if (const Time claim = message.numbers.at(0);
            claim < claimed_ && (best_of_run() == nullptr || claim < best_of_run()->makespan)) {
            claimed_ = claim;
            link_.send(message.source, {IslandMessage::Kind::request});
        }
        break;
    case IslandMessage::Kind::request:
        link_.send(0,
                   {.kind = IslandMessage::Kind::interim_best, .individuals = {*monitor().best()}});
        break;
    case IslandMessage::Kind::interim_best:
        keep_if_best(message);
        break;
    case IslandMessage::Kind::stop:
        if (run_stop_ == StopReason::running) {
            run_stop_ = reason_in(message.numbers);
            monitor().stop(run_stop_);
            raise_to_bound_in(message.numbers, monitor());
            if (rank() == 0) {
                send_to_others(message);
            }
        }
        break;
    case IslandMessage::Kind::outcome:
        keep_if_best(message);
        reports_.at(message.source) = std::move(message.report);
        remote_stop_ = std::max(remote_stop_, reason_in(message.numbers));
        remote_bounds_.push_back(std::move(message.numbers));
        unfinished_.erase(message.source);
        break;
    case IslandMessage::Kind::release:
        released_ = true;
        // Only a rank that was given up on can still be searching.
        monitor().stop(StopReason::silent_rank);
        break;
    }
}

void LinkedIsland::keep_if_best(IslandMessage& message) {
    // Ties go to the lowest rank's final solution, whatever the order of arrival.
    const int precedence = message.kind == IslandMessage::Kind::outcome ? message.source : size();
    for (Individual& best : message.individuals) {
        if (!remote_best_ || is_better(best, *remote_best_) ||
            (!is_better(*remote_best_, best) && precedence < remote_best_rank_)) {
            reports_.at(message.source)
                .improvements.push_back({monitor().seconds(), best.makespan});
            remote_best_ = std::move(best);
            remote_best_rank_ = precedence;
        }
    }
}

void LinkedIsland::claim_improvement() {
    const auto& best = monitor().best();
    if (rank() != 0 && best && best->makespan < claimed_ && !monitor().stopped() &&
        monitor().seconds() >= next_claim_seconds_) {
        claimed_ = best->makespan;
        next_claim_seconds_ = monitor().seconds() + seconds_between_claims;
        link_.send(0, {IslandMessage::Kind::claim, {claimed_}});
    }
}

void LinkedIsland::spread_stop() {
    StopReason reason = monitor().stop_reason();
    // In a deterministic run, news of a good enough schedule waits for the generation's end.
    if (reason >= StopReason::target && settings().migration.deterministic) {
        return;
    }
    if (interrupted() && !ends_the_run(reason)) {
        reason = StopReason::signal;
    }
    if (run_stop_ != StopReason::running || !ends_the_run(reason)) {
        return;
    }
    run_stop_ = reason;
    if (rank() == 0) {
        send_to_others(stop_message(IslandMessage::Kind::stop, reason, monitor()));
    } else {
        link_.send(0, stop_message(IslandMessage::Kind::stop, reason, monitor()));
    }
}

void LinkedIsland::send_to_others(const IslandMessage& message) {
    for (int other = 1; other < size(); ++other) {
        link_.send(other, message);
    }
}

void LinkedIsland::wait_while_listening(const std::function<bool()>& done) {
    link_.wait_until([&] {
        static_cast<void>(monitor().should_stop());
        poll_messages();
        return done();
    });
}

void LinkedIsland::wait_in_lock_step(const std::function<bool()>& done) {
    wait_while_listening([&] { return done() || !link_.lost_ranks().empty(); });
    if (!done()) {
        throw LockStepBroken();
    }
}

bool LinkedIsland::between_generations(Algorithm& algorithm) {
    if (shares_search() || settings().migration.deterministic) {
        return migrate_in_lock_step(algorithm);
    }
    if (monitor().should_stop() || !migrates()) {
        return !monitor().stopped();
    }
    std::vector<int> destinations = migration_.destinations_now();
    std::erase_if(destinations, [&](int to) { return link_.backlog(to) >= longest_backlog; });
    migration_.emigrate(algorithm, destinations);
    migration_.immigrate(algorithm);
    return !monitor().stopped();
}

bool LinkedIsland::migrate_in_lock_step(Algorithm& algorithm) {
    const std::vector<int> destinations =
        monitor().should_stop() || !migrates() ? std::vector<int>{} : migration_.destinations_now();
    Numbers notice{static_cast<int>(monitor().stop_reason())};
    notice.insert(notice.end(), destinations.begin(), destinations.end());

    StopReason strongest = StopReason::running;
    bool any_running = false;
    std::size_t senders = 0;
    for (const Numbers& other : all_gather(notice)) {
        strongest = std::max(strongest, reason_in(other));
        any_running = any_running || reason_in(other) == StopReason::running;
        senders += std::count(other.begin() + 1, other.end(), rank());
    }
    if (!any_running || ends_the_run(strongest)) {
        monitor().stop(strongest);
        return false;
    }
    migration_.emigrate(algorithm, destinations);
    if (senders > 0) {
        wait_in_lock_step([&] { return migration_.senders() == senders; });
        migration_.immigrate(algorithm);
    }
    return true;
}

void LinkedIsland::collect_outcomes() {
    wait_while_listening([&] {
        for (const int lost : link_.lost_ranks()) {
            unfinished_.erase(lost);
        }
        return unfinished_.empty();
    });
    for (const Numbers& outcome : remote_bounds_) {
        raise_to_bound_in(outcome, monitor());
    }
    finish_certificate();
    released_ = true;
    send_to_others({IslandMessage::Kind::release});
}

void LinkedIsland::report_outcome() {
    IslandMessage outcome =
        stop_message(IslandMessage::Kind::outcome, monitor().stop_reason(), monitor());
    if (monitor().best()) {
        outcome.individuals = {*monitor().best()};
    }
    outcome.report = monitor().report();
    link_.send(0, std::move(outcome));
    wait_while_listening([&] { return released_; });
}

const Individual* LinkedIsland::best_of_run() const {
    const Individual* own = Island::best_of_run();
    return remote_best_ && (own == nullptr || is_better(*remote_best_, *own)) ? &*remote_best_
                                                                              : own;
}

std::vector<RankReport> LinkedIsland::reports() const {
    std::vector<RankReport> all = reports_;
    all.at(0) = monitor().report();
    return all;
}

StopReason LinkedIsland::stop_reason() const {
    return released_ ? std::max(monitor().stop_reason(), remote_stop_) : StopReason::running;
}

} // namespace flexshop

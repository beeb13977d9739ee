#include "algorithms/islands/linked_island.hpp"

#include "algorithms/islands/gathering.hpp"

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

constexpr double seconds_between_claims = 0.1;
/// An island that has this many letters waiting is too slow to need more migrants.
constexpr int longest_backlog = 3;

struct LockStepBroken : std::exception {};

/// Generation limits and convergence end one island; the other reasons end them all.
bool ends_the_run(StopReason reason) {
    return reason >= StopReason::time_limit;
}

Letter stop_letter(Letter::Kind kind, StopReason reason) {
    return {kind, {static_cast<int>(reason)}};
}

StopReason reason_in(const Team::Numbers& numbers) {
    return static_cast<StopReason>(numbers.at(0));
}

} // namespace

LinkedIsland::LinkedIsland(Link& link, const Instance& instance, Settings settings,
                           RunOptions options)
    : Island(instance, std::move(settings), std::move(options)), link_(link),
      harbour_(link, instance, this->settings(), monitor()) {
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

std::vector<Team::Numbers> LinkedIsland::all_gather(const Numbers& numbers) {
    return gather_over(link_, numbers, [this](int source) {
        std::deque<Numbers>& arrived = gathered_[source];
        wait_in_lock_step([&] { return !arrived.empty(); });
        Numbers next = std::move(arrived.front());
        arrived.pop_front();
        return next;
    });
}

void LinkedIsland::exchange_news() {
    while (auto letter = link_.receive()) {
        handle(std::move(*letter));
    }
    claim_improvement();
    spread_stop();
}

void LinkedIsland::handle(Letter letter) {
    switch (letter.kind) {
    case Letter::Kind::migrants:
        harbour_.hold(std::move(letter));
        break;
    case Letter::Kind::gathered:
        gathered_[letter.source].push_back(std::move(letter.numbers));
        break;
    case Letter::Kind::claim:
        if (const Time claim = letter.numbers.at(0);
            claim < claimed_ && (champion() == nullptr || claim < champion()->makespan)) {
            claimed_ = claim;
            link_.send(letter.source, {Letter::Kind::request});
        }
        break;
    case Letter::Kind::request:
        link_.send(0, {.kind = Letter::Kind::interim_best, .individuals = {*monitor().best()}});
        break;
    case Letter::Kind::interim_best:
        keep_if_best(letter);
        break;
    case Letter::Kind::stop:
        if (run_stop_ == StopReason::running) {
            run_stop_ = reason_in(letter.numbers);
            monitor().stop(run_stop_);
            if (rank() == 0) {
                send_to_others(letter);
            }
        }
        break;
    case Letter::Kind::outcome:
        keep_if_best(letter);
        reports_.at(letter.source) = std::move(letter.report);
        stop_abroad_ = std::max(stop_abroad_, reason_in(letter.numbers));
        unfinished_.erase(letter.source);
        break;
    case Letter::Kind::release:
        released_ = true;
        // Only a rank that was given up on can still be searching.
        monitor().stop(StopReason::silent_rank);
        break;
    }
}

void LinkedIsland::keep_if_best(Letter& letter) {
    // Ties go to the lowest rank's final solution, whatever the order of arrival.
    const int precedence = letter.kind == Letter::Kind::outcome ? letter.source : size();
    for (Individual& best : letter.individuals) {
        if (!best_abroad_ || is_better(best, *best_abroad_) ||
            (!is_better(*best_abroad_, best) && precedence < best_abroad_rank_)) {
            reports_.at(letter.source).improvements.push_back({monitor().seconds(), best.makespan});
            best_abroad_ = std::move(best);
            best_abroad_rank_ = precedence;
        }
    }
}

void LinkedIsland::claim_improvement() {
    const auto& best = monitor().best();
    if (rank() != 0 && best && best->makespan < claimed_ && !monitor().stopped() &&
        monitor().seconds() >= next_claim_seconds_) {
        claimed_ = best->makespan;
        next_claim_seconds_ = monitor().seconds() + seconds_between_claims;
        link_.send(0, {Letter::Kind::claim, {claimed_}});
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
        send_to_others(stop_letter(Letter::Kind::stop, reason));
    } else {
        link_.send(0, stop_letter(Letter::Kind::stop, reason));
    }
}

void LinkedIsland::send_to_others(const Letter& letter) {
    for (int other = 1; other < size(); ++other) {
        link_.send(other, letter);
    }
}

void LinkedIsland::wait_while_listening(const std::function<bool()>& done) {
    link_.wait_until([&] {
        static_cast<void>(monitor().should_stop());
        exchange_news();
        return done();
    });
}

void LinkedIsland::wait_in_lock_step(const std::function<bool()>& done) {
    wait_while_listening([&] { return done() || !link_.lost_ranks().empty(); });
    if (!done()) {
        throw LockStepBroken();
    }
}

bool LinkedIsland::meet(Algorithm& algorithm) {
    if (shares_search() || settings().migration.deterministic) {
        return meet_in_lock_step(algorithm);
    }
    if (monitor().should_stop()) {
        return false;
    }
    std::vector<int> destinations = harbour_.destinations_now();
    std::erase_if(destinations, [&](int to) { return link_.backlog(to) >= longest_backlog; });
    harbour_.emigrate(algorithm, destinations);
    harbour_.immigrate(algorithm);
    return !monitor().stopped();
}

bool LinkedIsland::meet_in_lock_step(Algorithm& algorithm) {
    const std::vector<int> destinations = monitor().should_stop() || shares_search()
                                              ? std::vector<int>{}
                                              : harbour_.destinations_now();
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
    harbour_.emigrate(algorithm, destinations);
    if (senders > 0) {
        wait_in_lock_step([&] { return harbour_.senders() == senders; });
        harbour_.immigrate(algorithm);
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
    released_ = true;
    send_to_others({Letter::Kind::release});
}

void LinkedIsland::report_outcome() {
    Letter outcome = stop_letter(Letter::Kind::outcome, monitor().stop_reason());
    if (monitor().best()) {
        outcome.individuals = {*monitor().best()};
    }
    outcome.report = monitor().report();
    link_.send(0, std::move(outcome));
    wait_while_listening([&] { return released_; });
}

const Individual* LinkedIsland::champion() const {
    const Individual* own = Island::champion();
    return best_abroad_ && (own == nullptr || is_better(*best_abroad_, *own)) ? &*best_abroad_
                                                                              : own;
}

std::vector<RankReport> LinkedIsland::reports() const {
    std::vector<RankReport> all = reports_;
    all.at(0) = monitor().report();
    return all;
}

StopReason LinkedIsland::stop_reason() const {
    return released_ ? std::max(monitor().stop_reason(), stop_abroad_) : StopReason::running;
}

} // namespace flexshop

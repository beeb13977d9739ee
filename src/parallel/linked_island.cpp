#include "parallel/linked_island.hpp"

#include "flexshop/algorithms/migration.hpp"
#include "flexshop/parallel/wire.hpp"

#include <algorithm>
#include <utility>

namespace flexshop {
namespace {

/// An island claims a better makespan, and rank 0 asks for the solution only if it is the best of
/// all: many ranks then cost it many numbers, not many solutions.
enum IslandTag : int {
    migrants_tag,
    claim_tag,
    request_tag,
    interim_best_tag,
    stop_tag,
    final_best_tag,
    final_report_tag,
    release_tag,
};

constexpr double seconds_between_claims = 0.1;
/// An island that has this many messages waiting is too slow to need more migrants.
constexpr int longest_backlog = 3;

/// Generation limits and convergence end one island; the other reasons end them all.
bool ends_the_run(StopReason reason) {
    return reason >= StopReason::time_limit;
}

std::string pack_number(std::int64_t number) {
    return wire::pack(Team::Numbers{number});
}

std::int64_t unpack_number(const std::string& bytes) {
    return wire::unpack_numbers(bytes).at(0);
}

} // namespace

LinkedIsland::LinkedIsland(Mailbox& mailbox, const Instance& instance, Settings settings,
                           RunOptions options)
    : Island(instance, std::move(settings), std::move(options)), mailbox_(mailbox),
      random_(Random::derive(~this->settings().seed, mailbox.ranks().rank())) {
    if (rank() == 0) {
        reports_.resize(size());
        for (int other = 0; other < size(); ++other) {
            reports_[other].refiner = refiner_of(other);
        }
    }
}

std::vector<Team::Numbers> LinkedIsland::all_gather(const Numbers& numbers) {
    std::vector<Numbers> all;
    const auto listen = [this] { static_cast<void>(monitor().should_stop()); };
    for (const std::string& bytes :
         all_gather_bytes(mailbox_.ranks(), wire::pack(numbers), listen)) {
        all.push_back(wire::unpack_numbers(bytes));
    }
    return all;
}

void LinkedIsland::exchange_news() {
    while (auto message = mailbox_.receive()) {
        handle(std::move(*message));
    }
    claim_improvement();
    spread_stop();
}

void LinkedIsland::handle(Message message) {
    switch (message.tag) {
    case migrants_tag:
        inbox_[message.source] = std::move(message.bytes);
        break;
    case claim_tag:
        if (const Time claim = unpack_number(message.bytes);
            claim < claimed_ && (champion() == nullptr || claim < champion()->makespan)) {
            claimed_ = claim;
            mailbox_.send(message.source, request_tag, {});
        }
        break;
    case request_tag:
        mailbox_.send(0, interim_best_tag, wire::pack(std::vector{monitor().best().value()}));
        break;
    case interim_best_tag:
    case final_best_tag:
        keep_if_best(message, message.tag == final_best_tag);
        break;
    case stop_tag:
        if (run_stop_ == StopReason::running) {
            run_stop_ = static_cast<StopReason>(unpack_number(message.bytes));
            monitor().stop(run_stop_);
            if (rank() == 0) {
                send_to_others(stop_tag, message.bytes);
            }
        }
        break;
    case final_report_tag: {
        const Result outcome = wire::unpack_result(message.bytes);
        reports_.at(message.source) = outcome.ranks.at(0);
        stop_abroad_ = std::max(stop_abroad_, outcome.stopped_by);
        ++finished_ranks_;
        break;
    }
    default:
        released_ = true;
    }
}

void LinkedIsland::keep_if_best(const Message& message, bool is_final) {
    // Ties go to the lowest rank's final solution, whatever the order of arrival.
    const int precedence = is_final ? message.source : size();
    for (Individual& best : wire::unpack_migrants(message.bytes, instance())) {
        if (!best_abroad_ || is_better(best, *best_abroad_) ||
            (!is_better(*best_abroad_, best) && precedence < best_abroad_rank_)) {
            reports_.at(message.source)
                .improvements.push_back({monitor().seconds(), best.makespan});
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
        mailbox_.send(0, claim_tag, pack_number(claimed_));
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
    const std::string bytes = pack_number(static_cast<int>(reason));
    if (rank() == 0) {
        send_to_others(stop_tag, bytes);
    } else {
        mailbox_.send(0, stop_tag, bytes);
    }
}

void LinkedIsland::send_to_others(int tag, const std::string& bytes) {
    for (int other = 1; other < size(); ++other) {
        mailbox_.send(other, tag, bytes);
    }
}

void LinkedIsland::wait_while_listening(const std::function<bool()>& done) {
    wait_until([&] {
        static_cast<void>(monitor().should_stop());
        exchange_news();
        return done();
    });
}

bool LinkedIsland::meet(Algorithm& algorithm) {
    if (shares_search() || settings().migration.deterministic) {
        return meet_in_lock_step(algorithm);
    }
    if (monitor().should_stop()) {
        return false;
    }
    std::vector<int> destinations = destinations_now();
    std::erase_if(destinations, [&](int to) { return mailbox_.backlog(to) >= longest_backlog; });
    emigrate(algorithm, destinations);
    immigrate(algorithm);
    return !monitor().stopped();
}

bool LinkedIsland::meet_in_lock_step(Algorithm& algorithm) {
    const std::vector<int> destinations =
        monitor().should_stop() ? std::vector<int>{} : destinations_now();
    Numbers notice{static_cast<int>(monitor().stop_reason())};
    notice.insert(notice.end(), destinations.begin(), destinations.end());

    StopReason strongest = StopReason::running;
    bool any_running = false;
    std::size_t senders = 0;
    for (const Numbers& other : all_gather(notice)) {
        const auto reason = static_cast<StopReason>(other.at(0));
        strongest = std::max(strongest, reason);
        any_running = any_running || reason == StopReason::running;
        senders += std::count(other.begin() + 1, other.end(), rank());
    }
    if (!any_running || ends_the_run(strongest)) {
        monitor().stop(strongest);
        return false;
    }
    emigrate(algorithm, destinations);
    if (senders > 0) {
        wait_while_listening([&] { return inbox_.size() == senders; });
        immigrate(algorithm);
    }
    return true;
}

std::vector<int> LinkedIsland::destinations_now() {
    const MigrationSettings& migration = settings().migration;
    const std::int64_t generation = monitor().report().generations;
    if (size() == 1 || shares_search() || generation == 0 || generation % migration.interval != 0) {
        return {};
    }
    return find_topology(migration.topology).destinations(rank(), size(), random_);
}

void LinkedIsland::emigrate(const Algorithm& algorithm, const std::vector<int>& destinations) {
    if (destinations.empty()) {
        return;
    }
    const auto emigrants = choose_emigrants(algorithm.population(), settings().migration.migrants);
    const std::string bytes = wire::pack(emigrants);
    for (const int destination : destinations) {
        mailbox_.send(destination, migrants_tag, bytes);
        monitor().report().migrants_sent += std::ssize(emigrants);
    }
}

void LinkedIsland::immigrate(Algorithm& algorithm) {
    const Replacement& replacement = find_replacement(settings().migration.replacement);
    for (const auto& [source, bytes] : std::exchange(inbox_, {})) {
        if (monitor().should_stop()) {
            return;
        }
        for (Individual& migrant : wire::unpack_migrants(bytes, instance())) {
            ++monitor().report().migrants_received;
            const auto place =
                place_migrant(instance(), algorithm.population(), migrant, replacement, random_);
            if (place && !monitor().stopped()) {
                monitor().record_arrival(source, migrant.makespan);
                monitor().offer(migrant);
                algorithm.replace(*place, std::move(migrant));
            }
        }
    }
}

void LinkedIsland::finish() {
    spread_stop();
    if (rank() == 0) {
        wait_while_listening([&] { return finished_ranks_ == size() - 1; });
        send_to_others(release_tag, {});
    } else {
        std::vector<Individual> best;
        if (monitor().best()) {
            best.push_back(*monitor().best());
        }
        Result outcome;
        outcome.stopped_by = monitor().stop_reason();
        outcome.ranks = {monitor().report()};
        mailbox_.send(0, final_best_tag, wire::pack(best));
        mailbox_.send(0, final_report_tag, wire::pack(outcome));
        wait_while_listening([&] { return released_; });
    }
    mailbox_.close([](const Message&) {}, {});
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
    const bool all_stopped = monitor().stopped() && finished_ranks_ == size() - 1;
    return all_stopped ? std::max(monitor().stop_reason(), stop_abroad_) : StopReason::running;
}

} // namespace flexshop

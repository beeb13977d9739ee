#pragma once

#include "algorithms/islands/island.hpp"
#include "algorithms/islands/migration.hpp"
#include "algorithms/proving/lemma_exchange.hpp"

#include <limits>
#include <set>

namespace flexshop {

/// An island that works with others, and keeps rank 0 informed of the best.
class LinkedIsland final : public Island {
public:
    LinkedIsland(Link& link, const Instance& instance, Settings settings, RunOptions options);

    [[nodiscard]] int rank() const override { return link_.rank(); }
    [[nodiscard]] int size() const override { return link_.size(); }
    [[nodiscard]] std::vector<Numbers> all_gather(const Numbers& numbers) override;

    /// Searches, and brings every island's outcome to rank 0, which alone gets the result.
    [[nodiscard]] std::optional<Result> run();

private:
    void poll_messages() override;
    bool between_generations(Algorithm& algorithm) override;
    void trade_lemmas(prover::Prover& prover) override;
    [[nodiscard]] const Individual* best_of_run() const override;
    [[nodiscard]] std::vector<RankReport> reports() const override;
    [[nodiscard]] StopReason stop_reason() const override;

    [[nodiscard]] bool migrates() const {
        return !shares_search() && settings().prove != Proving::only;
    }
    void handle(IslandMessage message);
    void keep_if_best(IslandMessage& message);
    void claim_improvement();
    void spread_stop();
    void send_to_others(const IslandMessage& message);
    void wait_while_listening(const std::function<bool()>& done);
    /// Ends the search by an exception once a rank is lost, as the others cannot go on without it.
    void wait_in_lock_step(const std::function<bool()>& done);
    bool migrate_in_lock_step(Algorithm& algorithm);
    void collect_outcomes();
    void report_outcome();

    Link& link_;
    Migration migration_;
    LemmaExchange lemmas_;
    /// By sender.
    std::map<int, std::deque<std::vector<Numbers>>> gathered_;
    /// Why the whole run is ending, once this island knows.
    StopReason run_stop_ = StopReason::running;
    Time claimed_ = std::numeric_limits<Time>::max();
    double next_claim_seconds_ = 0;
    /// The run is over.
    bool released_ = false;

    /// Rank 0's knowledge of the others.
    std::vector<RankReport> reports_;
    std::optional<Individual> remote_best_;
    /// The rank whose final best that is; size() while it is only an interim one.
    int remote_best_rank_ = 0;
    std::set<int> unfinished_;
    /// They wait for the end, as they would change the course of a deterministic run.
    std::vector<Numbers> remote_bounds_;
    StopReason remote_stop_ = StopReason::running;
};

} // namespace flexshop

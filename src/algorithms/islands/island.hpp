#pragma once

#include "algorithms/proving/time_sharing.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/algorithms/solve.hpp"

#include <vector>

namespace flexshop {

/// The one driver of every run. On its own it is a single island; LinkedIsland overrides the
/// hooks to connect it to others.
class Island : public Team {
public:
    /// `settings` must be complete, and `options` must hold the lower bound.
    Island(const Instance& instance, Settings settings, RunOptions options);
    Island(const Island&) = delete;
    Island& operator=(const Island&) = delete;

    void search();
    /// After the search: if a certificate is due and lags behind the bound, works on it for as long
    /// as the limits allow.
    void finish_certificate();
    /// The verified result, from what this island knows of the run.
    [[nodiscard]] Result result() const;

protected:
    /// About once a millisecond, during the search and while waiting.
    virtual void poll_messages() {}
    /// Between generations; returns whether there is to be another.
    virtual bool between_generations(Algorithm& /*algorithm*/) { return !monitor_.should_stop(); }
    /// About once a millisecond while the prover works.
    virtual void trade_lemmas(prover::Prover& /*prover*/) {}
    /// The best of the whole run so far, or null.
    [[nodiscard]] virtual const Individual* best_of_run() const;
    [[nodiscard]] virtual std::vector<RankReport> reports() const { return {monitor_.report()}; }
    [[nodiscard]] virtual StopReason stop_reason() const { return monitor_.stop_reason(); }

    [[nodiscard]] const std::string& refiner_of(int rank) const;
    /// Whether the ranks work on one search in lock step, rather than each on its own.
    [[nodiscard]] bool shares_search() const { return shares_search_; }
    /// Whether the islands' provers work together.
    [[nodiscard]] bool shares_lemmas() const;
    [[nodiscard]] bool interrupted() const { return interrupted_; }
    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] Monitor& monitor() { return monitor_; }
    [[nodiscard]] const Monitor& monitor() const { return monitor_; }

private:
    void heartbeat();
    void advance(Algorithm& algorithm);
    void prove(Algorithm& algorithm);

    const Instance& instance_;
    Settings settings_;
    RunOptions options_;
    Monitor monitor_;
    bool shares_search_;
    bool has_prover_;
    bool interrupted_ = false;
    std::optional<prover::Prover> prover_;
    std::optional<TimeSharing> time_sharing_;
    bool has_refuted_statically_ = false;
};

/// `options` with the lower bound computed, and its initial schedule checked (InputError).
/// `settings` must be complete.
[[nodiscard]] RunOptions prepare(const Instance& instance, const Settings& settings,
                                 RunOptions options);

} // namespace flexshop

#pragma once

#include "flexshop/model/result.hpp"
#include "flexshop/search/individual.hpp"

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace flexshop {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

/// One island's view of its run: the place through which every new best passes, and the one that
/// says when to stop.
class Monitor {
public:
    explicit Monitor(Limits limits = {}, Time lower_bound = 0,
                     Clock::time_point start = Clock::now());

    /// Reads the clock and, about once a millisecond, runs the heartbeat. Call it at least every
    /// few milliseconds: messages, signals and checkpoints all wait for it.
    [[nodiscard]] bool should_stop();
    /// Keeps a copy if `individual` is the best so far, and stops at the bound or the target.
    void offer(const Individual& individual);
    /// Keeps `bound`, which must be proved, if it is the highest so far; stops if the best meets
    /// it.
    void raise_bound(Time bound, BoundSource source);
    /// The first reason given stands.
    void stop(StopReason reason);
    /// Counts a generation, and stops at their limit.
    void end_generation();

    /// The share of the budget used, from 0 to 1. A generation limit takes precedence over the
    /// clock, which keeps such runs repeatable. Without either limit it stays 0.
    [[nodiscard]] double progress() const;
    [[nodiscard]] double seconds() const { return seconds_since(start_); }
    [[nodiscard]] const Limits& limits() const { return limits_; }
    [[nodiscard]] Time lower_bound() const { return bounds_.back().bound; }
    [[nodiscard]] BoundSource bound_source() const { return bound_source_; }
    /// Thinned in long runs; never empty.
    [[nodiscard]] const std::vector<BoundRise>& bounds() const { return bounds_; }
    [[nodiscard]] StopReason stop_reason() const { return stop_reason_; }
    [[nodiscard]] bool stopped() const { return stop_reason_ != StopReason::running; }
    [[nodiscard]] const std::optional<Individual>& best() const { return best_; }

    void set_heartbeat(std::function<void()> heartbeat) { heartbeat_ = std::move(heartbeat); }

    /// The record of this island's work, to which its parts add their counts.
    [[nodiscard]] RankReport& report() { return report_; }
    [[nodiscard]] const RankReport& report() const { return report_; }
    void record_arrival(int from_rank, Time makespan);

private:
    Limits limits_;
    std::vector<BoundRise> bounds_;
    BoundSource bound_source_ = BoundSource::static_bound;
    Clock::time_point start_;
    double next_heartbeat_ = 0;
    std::function<void()> heartbeat_;
    StopReason stop_reason_ = StopReason::running;
    std::optional<Individual> best_;
    RankReport report_;
};

} // namespace flexshop

#pragma once

#include "flexshop/model/schedule.hpp"
#include "flexshop/model/settings.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop {

enum class StopReason : std::uint8_t {
    running, ///< Not stopped: the result is a checkpoint.
    converged, ///< The algorithm's own stopping rule.
    generations,
    time_limit,
    signal,
    target,
    lower_bound,
    silent_rank, ///< The ranks moved in lock step, and one stopped answering.
};

/// The enumerator's name, as result files hold it.
[[nodiscard]] std::string_view to_string(StopReason reason);
[[nodiscard]] std::optional<StopReason> parse_stop_reason(std::string_view name);

/// A best value of the objective, and when it was first reached.
struct Improvement {
    double seconds = 0;
    Time makespan = 0;
};

/// A lower bound, and when it was first known.
struct BoundRise {
    double seconds = 0;
    Time bound = 0;
};

/// Where a lower bound comes from.
enum class BoundSource : std::uint8_t {
    static_bound, ///< It is at most lower_bound(instance), which anyone can compute again.
    search, ///< The prover has refuted every better value.
};

/// "static" or "search".
[[nodiscard]] std::string_view to_string(BoundSource source);
[[nodiscard]] std::optional<BoundSource> parse_bound_source(std::string_view name);

/// A migrant that a rank accepted.
struct Arrival {
    double seconds = 0;
    int from_rank = 0;
    Time makespan = 0;
};

/// What one rank did. Its lists are thinned in long runs; its counts are exact.
struct RankReport {
    std::string refiner;
    std::int64_t generations = 0;
    /// Steps of the refiner, such as tabu moves.
    std::int64_t iterations = 0;
    /// Complete solutions decoded.
    std::int64_t evaluations = 0;
    std::int64_t migrants_sent = 0;
    std::int64_t migrants_received = 0;
    std::int64_t migrants_accepted = 0;
    std::vector<Improvement> improvements;
    std::vector<Arrival> arrivals;
    /// How the default algorithm chose to search this shop; empty for the others.
    std::string strategy;
    /// The prover's work, and the clauses that it shared with other ranks.
    double prover_seconds = 0;
    std::int64_t conflicts = 0;
    std::int64_t clauses_sent = 0;
    std::int64_t clauses_received = 0;
};

/// The outcome of a run, with a schedule that has been verified.
struct Result {
    /// With every default filled in.
    Settings settings;
    Schedule schedule;
    Time makespan = 0;
    Time lower_bound = 0;
    StopReason stopped_by = StopReason::running;
    double seconds = 0;
    /// Over all ranks, with strictly falling values; never empty.
    std::vector<Improvement> improvements;
    /// One for each rank.
    std::vector<RankReport> ranks;
    /// The ranks that stopped answering, whose work is lost but for what they had passed on.
    std::vector<int> silent_ranks;
    /// What `lower_bound`, the target and all improvements refer to.
    Objective objective = Objective::makespan;
    /// The objective's value where that is not the makespan.
    Time weighted_sum = 0;
    BoundSource bound_by = BoundSource::static_bound;
    /// Strictly rising, up to `lower_bound`. Empty in the files of releases without a prover.
    std::vector<BoundRise> bounds;
    /// The bound that the run's certificate proves, if it wrote one.
    std::optional<Time> certified_bound;

    [[nodiscard]] Time value() const {
        return objective == Objective::makespan ? makespan : weighted_sum;
    }
    [[nodiscard]] bool optimal() const { return value() == lower_bound; }
    [[nodiscard]] double seconds_to_best() const {
        return improvements.empty() ? seconds : improvements.back().seconds;
    }
};

} // namespace flexshop

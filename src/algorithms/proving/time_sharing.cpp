#include "algorithms/proving/time_sharing.hpp"

#include "search/budget.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flexshop {
namespace {

using Activity = prover::Prover::Activity;

constexpr struct TurnTuning {
    /// Without a clock: what a unit of the prover's work counts for, and for each operation what a
    /// generation and a step of the search do. The steps of annealing are far cheaper, hence a cap.
    double seconds_for_work = 4e-9;
    double seconds_for_generation = 1e-6;
    double seconds_for_iteration = 1e-8;
    double most_for_generation = 0.02;
    /// In seconds: a generation of the prover alone, and the search for which shares are chosen at
    /// a time.
    double portion = 0.01;

    /// A proof is within reach while its forecast is at most this many times the work that is left.
    /// The forecast is for the best value, and so too high while deadlines are still being met.
    double reach = 1.5;
    double reach_while_gaining = 12;
    /// With one in reach, the search has this share right after it has gained. That falls with the
    /// root of the time since, and the prover's activities divide the rest.
    double most_for_search = 0.5;
    double least_for_search = 0.1;
    double probing_part = 0.1;
    double early_probing_part = 0.35;
    double improving_part = 0.3;

    /// Without: the shares while an activity achieves something, and while it does not.
    double for_rising_bound = 0.06;
    double for_stuck_bound = 0.005;
    double for_gaining_neighbourhoods = 0.06;
    double for_idle_neighbourhoods = 0.01;
} turns;

} // namespace

TimeSharing::TimeSharing(const Instance& instance, Monitor& monitor, prover::Prover& prover,
                         Role role)
    : instance_(instance), monitor_(monitor), prover_(prover), role_(role),
      effort_(clock_limit(monitor) ? monitor.seconds() : 0) {}

/// Returns what has been added since the last reading, and notes if the best has fallen since.
double TimeSharing::read_effort(double& gained_at) {
    const double before = std::exchange(
        effort_, clock_limit(monitor_) ? monitor_.seconds()
                                       : search_effort_ + turns.seconds_for_work *
                                                              static_cast<double>(prover_.work()));
    if (const Time best = monitor_.best()->value(); best < std::exchange(best_, best)) {
        gained_at = effort_;
    }
    return effort_ - before;
}

double TimeSharing::effort_left() const {
    if (const auto limit = clock_limit(monitor_)) {
        return *limit - effort_;
    }
    const auto done = static_cast<double>(monitor_.report().generations + 1);
    return effort_ * (static_cast<double>(monitor_.limits().generations.value_or(1)) / done - 1);
}

TimeSharing::Shares TimeSharing::choose_shares() {
    const bool can_probe = !role_.only_improves && prover_.can_do(Activity::probing);
    const bool can_close = !role_.only_improves && prover_.can_do(Activity::closing);
    const bool can_improve = prover_.can_do(Activity::improving);
    const bool has_measured = prover_effort_ > turns.portion && prover_.work() > 0;
    const double work_left =
        effort_left() / (has_measured ? prover_effort_ / static_cast<double>(prover_.work())
                                      : turns.seconds_for_work);
    // Until the prover has done anything, only a probe can tell.
    const bool in_reach =
        can_close && (prover_.work() > 0 || !can_probe) &&
        prover_.closing_forecast() <=
            (effort_ < 4 * deadline_gained_at_ ? turns.reach_while_gaining : turns.reach) *
                work_left;

    double probing = prover_.is_stuck() ? turns.for_stuck_bound : turns.for_rising_bound;
    double closing = can_probe ? 0 : turns.for_stuck_bound;
    double improving = effort_ < 2 * neighbourhood_gained_at_ ? turns.for_gaining_neighbourhoods
                                                              : turns.for_idle_neighbourhoods;
    if (const auto forecast = prover_.propagation_forecast();
        forecast && *forecast < work_left / 2) {
        probing = 1 - turns.most_for_search;
    } else if (in_reach) {
        const double freshness = std::sqrt(search_gained_at_ / effort_);
        const double rest = 1 - std::max(turns.least_for_search, turns.most_for_search * freshness);
        probing = can_probe ? rest * (prover_.probes_are_cheap() ? turns.early_probing_part
                                                                 : turns.probing_part)
                            : 0;
        improving =
            rest * turns.improving_part *
            std::sqrt(std::max({search_gained_at_, deadline_gained_at_, neighbourhood_gained_at_}) /
                      effort_);
        closing = rest - probing - improving;
    } else if (role_.only_improves) {
        improving = turns.improving_part;
    } else if (role_.alone) {
        probing = improving = 1;
        closing = can_probe && can_improve ? 0 : 1;
    }
    return {can_probe ? probing : 0, can_close ? closing : 0, can_improve ? improving : 0};
}

std::optional<Individual> TimeSharing::take_turn(const std::function<void()>& between) {
    const std::int64_t iterations = monitor_.report().iterations;
    const auto steps = static_cast<double>(iterations - std::exchange(iterations_, iterations));
    search_effort_ += std::min(turns.most_for_generation,
                               instance_.operation_count() * (turns.seconds_for_generation +
                                                              turns.seconds_for_iteration * steps));
    double searched = read_effort(search_gained_at_);
    const double began = monitor_.seconds();
    between();
    best_ = monitor_.best()->value();
    std::optional<Individual> found;
    // A long generation is matched in portions, as the shares change with what the prover learns.
    do {
        const double portion = std::min(searched, std::max(turns.portion, effort_ / 1000));
        searched = role_.alone ? 0 : searched - portion;
        const Shares shares = choose_shares();
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        is_idle_ = total == 0;
        for (std::size_t index = 0; index < shares.size() && !is_idle_; ++index) {
            owed_[index] +=
                shares[index] * (role_.alone ? turns.portion / total : portion / (1 - total));
        }
        work_off(between, found);
    } while (searched > 0 && !monitor_.stopped());
    monitor_.report().prover_seconds += monitor_.seconds() - began;
    return found;
}

void TimeSharing::work_off(const std::function<void()>& between, std::optional<Individual>& found) {
    for (; !monitor_.should_stop(); between()) {
        double& owed = *std::ranges::max_element(owed_);
        const auto activity = static_cast<Activity>(&owed - owed_.data());
        if (owed <= 0) {
            break;
        }
        if (!prover_.can_do(activity)) {
            owed = 0;
            continue;
        }
        if (auto better = prover_.work_on(activity)) {
            if (!found || is_better(*better, *found)) {
                found = std::move(better);
            }
        }
        const double spent = read_effort(activity == Activity::improving ? neighbourhood_gained_at_
                                                                         : deadline_gained_at_);
        owed -= spent;
        prover_effort_ += spent;
    }
}

} // namespace flexshop

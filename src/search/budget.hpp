#pragma once

#include "flexshop/search/monitor.hpp"

#include <algorithm>
#include <limits>
#include <optional>

namespace flexshop {

/// The time limit, if it may shape the search. A generation limit keeps the clock out, so that runs
/// repeat.
[[nodiscard]] inline std::optional<double> clock_limit(const Monitor& monitor) {
    return monitor.limits().generations ? std::nullopt : monitor.limits().seconds;
}

/// The seconds that a `share` of the run may take: endless without a clock_limit.
[[nodiscard]] inline double seconds_for(double share, const Monitor& monitor) {
    const std::optional<double> limit = clock_limit(monitor);
    return limit ? share * *limit : std::numeric_limits<double>::infinity();
}

/// What a part of the search may spend: so many steps, or fewer if in a run by the clock they would
/// take more than a share of the time limit.
class Budget {
public:
    Budget(Monitor& monitor, int steps, double share_of_limit)
        : monitor_(monitor), steps_(steps), start_(monitor.seconds()),
          seconds_(seconds_for(share_of_limit, monitor)) {}

    /// Begins a step, unless the work is done or the monitor says stop.
    [[nodiscard]] bool next() {
        if (progress_ >= 1 || monitor_.should_stop()) {
            return false;
        }
        const double by_steps = static_cast<double>(++begun_) / steps_;
        progress_ = std::min(1.0, std::max(by_steps, (monitor_.seconds() - start_) / seconds_));
        return true;
    }
    /// Above 0, and 1 in the last step.
    [[nodiscard]] double progress() const { return progress_; }

private:
    Monitor& monitor_;
    int steps_;
    double start_;
    double seconds_;
    int begun_ = 0;
    double progress_ = 0;
};

} // namespace flexshop

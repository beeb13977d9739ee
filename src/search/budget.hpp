#pragma once

#include "flexshop/search/monitor.hpp"

#include <algorithm>
#include <limits>

namespace flexshop {

/// Whether the clock may shape the search. A generation limit keeps it out, so that runs repeat.
[[nodiscard]] inline bool runs_by_the_clock(const Monitor& monitor) {
    return monitor.limits().seconds && !monitor.limits().generations;
}

/// A piece of work of so many steps, which a run by the clock hurries through in fewer if it would
/// take more than a share of the time limit.
class Budget {
public:
    Budget(Monitor& monitor, int steps, double share_of_limit)
        : monitor_(monitor), steps_(steps), start_(monitor.seconds()),
          seconds_(runs_by_the_clock(monitor) ? share_of_limit * *monitor.limits().seconds
                                              : std::numeric_limits<double>::infinity()) {}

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

#pragma once

#include "flexshop/model/instance.hpp"

#include <limits>

namespace flexshop::cli {

/// Decides when a better schedule is worth saving: at most once a second, and so seldom that
/// saving takes a small share of the run.
class CheckpointPace {
public:
    [[nodiscard]] bool is_due(double seconds, Time makespan) const {
        const double waited = seconds - started_;
        // Such leaps are few, and a first rough schedule should not stay on disk for long.
        const bool leap = makespan < saved_ - saved_ / 20;
        return makespan < saved_ && waited >= least_interval &&
               (leap || waited * most_share >= cost_);
    }

    void start(double seconds, Time makespan) {
        started_ = seconds;
        saved_ = makespan;
    }
    /// `cost` is in seconds of a processor.
    void finish(double cost) { cost_ = cost; }
    /// The disk may have room again by the next try.
    void fail() { saved_ = std::numeric_limits<Time>::max(); }

private:
    static constexpr double least_interval = 1;
    static constexpr double most_share = 0.025;

    double started_ = -least_interval;
    double cost_ = 0;
    Time saved_ = std::numeric_limits<Time>::max();
};

} // namespace flexshop::cli

#pragma once

#include "flexshop/search/monitor.hpp"

#include <algorithm>

namespace flexshop {

/// Asks the monitor only now and then, for loops whose steps can be as quick as reading the clock.
class StopCheck {
public:
    StopCheck(const Instance& instance, Monitor& monitor)
        : monitor_(monitor),
          interval_(std::max(1, work_between_polls /
                                    (instance.operation_count() + instance.machine_count()))) {}

    /// Call once for each step that costs about one decoding.
    [[nodiscard]] bool should_stop() {
        if (--countdown_ > 0) {
            return monitor_.stopped();
        }
        countdown_ = interval_;
        return monitor_.should_stop();
    }

private:
    static constexpr int work_between_polls = 16'000;

    Monitor& monitor_;
    int interval_;
    int countdown_ = 0;
};

} // namespace flexshop

#pragma once

#include "prover/learning/trail.hpp"
#include "prover/shop/shop.hpp"

#include <array>

namespace flexshop::prover {

/// Keeps operations out of the periods in which their machines cannot work, or stretches them over
/// those. A pausable operation is taken to start and end with work, which loses no schedule's
/// value.
class Downtime {
public:
    Downtime(Trail& trail, const Variables& variables, const Shop& shop, int horizon);

    /// For an operation whose times or machine have changed. False on a conflict.
    [[nodiscard]] bool propagate(int operation) {
        return calendars_[0].empty() || follow_calendars(operation);
    }
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    [[nodiscard]] bool follow_calendars(int operation);
    /// In a direction of time: the earliest start and end of `task` from `early` on.
    [[nodiscard]] std::pair<int, int> earliest_run(const Task& task, int direction,
                                                   int early) const;

    Trail& trail_;
    const Variables& variables_;
    const Shop& shop_;
    int horizon_;
    /// By machine, in time and counted back from the horizon. Empty for a shop without downtime.
    std::array<std::vector<MachineCalendar>, 2> calendars_;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

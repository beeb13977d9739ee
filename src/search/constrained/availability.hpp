#pragma once

#include "search/constrained/timing.hpp"
#include "search/shape.hpp"

/// How work turns into time: the one rule of timing that is not a table. Both classes have
/// `end(operation, machine, free, setup, ready, duration)`, for a machine that comes `free` and
/// predecessors that are `ready` at these times.
namespace flexshop {

/// For shops whose machines are always available.
class NoDowntime {
public:
    /// Without downtime, an operation that is delayed ends later by just that much.
    static constexpr bool uses_calendars = false;

    explicit NoDowntime(const Timing& /*timing*/) {}

    [[nodiscard]] static Time end(int /*operation*/, int /*machine*/, Time free, Time setup,
                                  Time ready, Time duration) {
        return std::max(free + setup, ready) + duration;
    }
};

class WithDowntime {
public:
    static constexpr bool uses_calendars = true;

    explicit WithDowntime(const Timing& timing)
        : timing_(timing), hints_(timing.instance().operation_count()) {}

    [[nodiscard]] Time end(int operation, int machine, Time free, Time setup, Time ready,
                           Time duration) const {
        const MachineCalendar& calendar = timing_.calendar(machine);
        Hint& hint = hints_[operation];
        if (hint.machine != machine) {
            hint = {machine, 0};
        }
        const Time from = std::max(ready, calendar.after_work(free, setup, hint.period));
        return timing_.is_pausable(operation)
                   ? calendar.after_work(from, duration, hint.period)
                   : calendar.first_fit(from, duration, hint.period) + duration;
    }

private:
    struct Hint {
        int machine = 0;
        int period = 0;
    };

    const Timing& timing_;
    mutable std::vector<Hint> hints_;
};

} // namespace flexshop

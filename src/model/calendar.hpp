#pragma once

#include "flexshop/model/instance.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace flexshop {

/// When one machine can work. A `hint` starts at 0 and remembers a place among the periods: a query
/// near the last one with the same hint takes constant time. The verifier does not use this class,
/// so that it can catch its mistakes.
class MachineCalendar {
public:
    static constexpr Time never = std::numeric_limits<Time>::max();

    /// The periods must be sorted and apart. Answers hold for the times up to `until`.
    explicit MachineCalendar(std::span<const Period> unavailable, Time until = never);

    /// When `work` is done that begins at `time` and pauses where it must.
    [[nodiscard]] Time after_work(Time time, Time work, int& hint) const {
        if (work > 0) {
            for (const Period* next = seek(time, hint); time + work > next->begin; ++next) {
                work -= std::max<Time>(0, next->begin - time);
                time = next->end;
            }
        }
        return time + work;
    }

    /// The first start from `time` on that leaves room for `work` without a pause.
    [[nodiscard]] Time first_fit(Time time, Time work, int& hint) const {
        if (work > 0) {
            for (const Period* next = seek(time, hint); time + work > next->begin; ++next) {
                time = next->end;
            }
        }
        return time;
    }

    /// When `work` that is ready at `time` starts and ends at the earliest.
    [[nodiscard]] Period earliest_run(Time time, Time work, bool pausable) const;
    /// The latest time, but at least 0, from which the machine has `work` to spare before `end`.
    [[nodiscard]] Time before_work(Time end, Time work) const;
    /// The parts of `period` in which the machine can work; `period` itself if it has no length.
    [[nodiscard]] std::vector<Period> working_parts(Period period) const;
    [[nodiscard]] Time working_time(Period period) const;

private:
    /// The first period that ends after `time`.
    const Period* seek(Time time, int& hint) const {
        const Period* before = periods_.data() + hint;
        if (before[0].end > time || before[1].end <= time) {
            before = periods_.data();
            for (auto count = periods_.size(); count > 1;) {
                const auto half = count / 2;
                before += before[half].end <= time ? half : 0;
                count -= half;
            }
            hint = static_cast<int>(before - periods_.data());
        }
        return before + 1;
    }

    /// The unavailable periods that overlap `period`.
    [[nodiscard]] std::span<const Period> pauses_in(Period period) const;

    /// The unavailable ones, with one before all time and one after.
    std::vector<Period> periods_;
};

/// By machine. Each copies its periods, which `until` can keep few.
[[nodiscard]] std::vector<MachineCalendar> calendars_of(const Instance& instance,
                                                        Time until = MachineCalendar::never);

} // namespace flexshop

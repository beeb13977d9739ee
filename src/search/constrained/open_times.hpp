#pragma once

#include "flexshop/model/constraints.hpp"

#include <algorithm>
#include <limits>
#include <vector>

namespace flexshop {

/// When one machine can work. Each query takes a `hint`, which starts at 0 and remembers a place
/// among the periods: a query near the last one with the same hint takes constant time.
class OpenTimes {
public:
    /// The periods must be sorted and apart.
    explicit OpenTimes(std::vector<Period> unavailable) : periods_(std::move(unavailable)) {
        constexpr Time never = std::numeric_limits<Time>::max();
        periods_.insert(periods_.begin(), {-1, -1});
        periods_.push_back({never, never});
    }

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

    /// With one before all time, and one after.
    std::vector<Period> periods_;
};

} // namespace flexshop

#pragma once

#include <algorithm>

namespace flexshop {

/// Where the annealing of a single schedule stands. It cools once in each era, and each era ends
/// at 16 times the end of the one before. So an easy shop meets its bound early in a long run, and
/// a run that is interrupted has a cooled schedule.
struct Era {
    /// `progress` runs from 0 to 1.
    explicit Era(double progress) {
        double end = 1;
        for (; eras_to_come < most_eras - 1 && progress < end / growth; ++eras_to_come) {
            end /= growth;
        }
        length = eras_to_come < most_eras - 1 ? end - end / growth : end;
        done = std::clamp(1 - (end - progress) / length, 0.0, 1.0);
    }

    int eras_to_come = 0;
    /// The era's share of the budget.
    double length = 0;
    /// The share of the era that has passed.
    double done = 0;

private:
    static constexpr double growth = 16;
    static constexpr int most_eras = 5;
};

} // namespace flexshop

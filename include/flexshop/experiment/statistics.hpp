#pragma once

#include "flexshop/experiment/study.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// 1 for the smallest value; equal values share the mean of their ranks.
[[nodiscard]] std::vector<double> average_ranks(std::span<const double> values);

/// Observations by block, such as an instance, and then by treatment, such as an algorithm.
/// There is at least one block, and all have the same two or more treatments.
using Blocks = std::vector<std::vector<double>>;

[[nodiscard]] std::vector<double> mean_ranks(const Blocks& blocks);
/// With the chi-squared approximation. Where every block is all ties, p is 1.
[[nodiscard]] FriedmanTest friedman_test(const Blocks& blocks);

struct WilcoxonTest {
    /// The smaller of the two rank sums.
    double statistic = 0;
    double p = 1;
};

/// Two-sided; zeros are dropped. With up to 50 differences left, p is exact, also with ties.
/// Beyond that it is the normal approximation, corrected for ties but not for continuity.
[[nodiscard]] WilcoxonTest wilcoxon_test(std::span<const double> differences);

/// Holm's step-down correction, in the order given.
[[nodiscard]] std::vector<double> holm_adjusted(std::span<const double> p_values);

/// The relative percentage deviation of the glnsa and ga-rrhc papers, which divide by the value
/// found: 100 × (best − known) / best.
[[nodiscard]] double rpd_percent(double best, double known);

} // namespace flexshop

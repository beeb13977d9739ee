#include "flexshop/experiment/statistics.hpp"

#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace flexshop {
namespace {

constexpr std::size_t most_exact_differences = 50;

std::vector<std::size_t> ascending_order(std::span<const double> values) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t index) { return values[index]; });
    return order;
}

/// The chance that ranks chosen by coin flips sum to at most `bound`.
double exact_lower_tail(const std::vector<double>& ranks, double bound) {
    // Shared ranks end in .5, so sums are counted in halves.
    const auto in_halves = [](double rank) { return static_cast<int>(std::lround(2 * rank)); };
    std::vector<double> chance_of_sum(in_halves(bound) + 1, 0.0);
    chance_of_sum[0] = 1;
    for (const double rank : ranks) {
        const int step = in_halves(rank);
        for (int sum = in_halves(bound); sum >= 0; --sum) {
            const double if_chosen = sum >= step ? chance_of_sum[sum - step] : 0;
            chance_of_sum[sum] = (chance_of_sum[sum] + if_chosen) / 2;
        }
    }
    return std::accumulate(chance_of_sum.begin(), chance_of_sum.end(), 0.0);
}

double normal_lower_tail(const std::vector<double>& ranks, double bound) {
    const double mean = std::accumulate(ranks.begin(), ranks.end(), 0.0) / 2;
    const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0) / 4;
    return std::erfc((mean - bound) / std::sqrt(2 * variance)) / 2;
}

} // namespace

std::vector<double> average_ranks(std::span<const double> values) {
    const auto order = ascending_order(values);
    std::vector<double> ranks(values.size());
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        do {
            ++end;
        } while (end < order.size() && values[order[end]] == values[order[first]]);
        for (std::size_t place = first; place < end; ++place) {
            ranks[order[place]] = static_cast<double>(first + 1 + end) / 2;
        }
    }
    return ranks;
}

std::vector<double> mean_ranks(const Blocks& blocks) {
    std::vector<double> means(blocks.front().size(), 0.0);
    for (const auto& block : blocks) {
        const auto ranks = average_ranks(block);
        std::transform(means.begin(), means.end(), ranks.begin(), means.begin(), std::plus<>());
    }
    for (double& mean : means) {
        mean /= static_cast<double>(blocks.size());
    }
    return means;
}

FriedmanTest friedman_test(const Blocks& blocks) {
    const int treatments = static_cast<int>(blocks.front().size());
    const double middle = (treatments + 1) / 2.0;
    // Dividing by the spread of the ranks as they are is the correction for ties.
    double within = 0;
    for (const auto& block : blocks) {
        for (const double rank : average_ranks(block)) {
            within += std::pow(rank - middle, 2);
        }
    }
    double between = 0;
    for (const double mean : mean_ranks(blocks)) {
        between += std::pow((mean - middle) * static_cast<double>(blocks.size()), 2);
    }
    FriedmanTest test{.degrees_of_freedom = treatments - 1};
    if (between > 0) {
        test.chi_squared = test.degrees_of_freedom * between / within;
        test.p = boost::math::gamma_q(test.degrees_of_freedom / 2.0, test.chi_squared / 2);
    }
    return test;
}

WilcoxonTest wilcoxon_test(std::span<const double> differences) {
    std::vector<double> sizes;
    std::vector<bool> is_positive;
    for (const double difference : differences) {
        if (difference != 0) {
            sizes.push_back(std::abs(difference));
            is_positive.push_back(difference > 0);
        }
    }
    const auto ranks = average_ranks(sizes);
    double positive = 0;
    double negative = 0;
    for (std::size_t index = 0; index < ranks.size(); ++index) {
        (is_positive[index] ? positive : negative) += ranks[index];
    }
    const double statistic = std::min(positive, negative);
    const double tail = ranks.size() <= most_exact_differences
                            ? exact_lower_tail(ranks, statistic)
                            : normal_lower_tail(ranks, statistic);
    return {statistic, std::min(1.0, 2 * tail)};
}

std::vector<double> holm_adjusted(std::span<const double> p_values) {
    std::vector<double> adjusted(p_values.size());
    auto hypotheses_left = static_cast<double>(p_values.size());
    double so_far = 0;
    for (const std::size_t index : ascending_order(p_values)) {
        so_far = std::clamp(hypotheses_left * p_values[index], so_far, 1.0);
        adjusted[index] = so_far;
        hypotheses_left -= 1;
    }
    return adjusted;
}

double rpd_percent(double best, double known) {
    return best == known ? 0 : 100 * (best - known) / best;
}

} // namespace flexshop

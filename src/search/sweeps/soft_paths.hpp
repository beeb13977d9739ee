#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace flexshop {

/// An operation on its machine. A list of steps is a schedule, in a feasible order.
struct Step {
    int operation = 0;
    int job = 0;
    int machine = 0;
    /// The index into Instance::options.
    int option = 0;
    /// Only guides the search, so it need not be exact.
    float duration = 0;
};

/// The larger of two lengths, plus a little if the other is within `softness` of it. A path that is
/// nearly the longest then counts too, so a move can be seen to gain where the makespan stays.
class SoftMax {
public:
    /// `softness` must be positive.
    explicit SoftMax(double softness) : softness_(softness), scale_(1 / (16 * softness)) {}

    [[nodiscard]] double operator()(double a, double b) const {
        // Twice the positive part, without a branch.
        double nearness = softness_ - std::abs(a - b);
        nearness += std::abs(nearness);
        return std::max(a, b) + nearness * nearness * scale_;
    }

private:
    double softness_;
    double scale_;
};

/// The soft length of the paths up to a cut through a schedule, or from it on, for each job and
/// each machine.
struct SoftFrontier {
    std::vector<double> job;
    std::vector<double> machine;

    /// Moves the cut across `step`, and returns the length reached.
    double pass(const Step& step, const SoftMax& longer) {
        return job[step.job] = machine[step.machine] =
                   longer(job[step.job], machine[step.machine]) + step.duration;
    }
    [[nodiscard]] double longest() const {
        return *std::max_element(machine.begin(), machine.end());
    }
};

/// Sorts steps roughly by time, in linear time. It is stable, so the order stays feasible if no
/// time falls along a job or a machine.
class StepSorter {
public:
    /// All `times` lie from `earliest` to `latest`.
    void sort(std::span<const Step> steps, std::span<const double> times, double earliest,
              double latest, std::span<Step> sorted) {
        const std::size_t buckets = steps.size() / steps_per_bucket + 1;
        const double scale = static_cast<double>(buckets - 1) / (latest - earliest + 1);
        const auto bucket_of = [&](std::size_t index) {
            return static_cast<int>((times[index] - earliest) * scale);
        };
        places_.assign(buckets + 1, 0);
        for (std::size_t index = 0; index < steps.size(); ++index) {
            ++places_[bucket_of(index) + 1];
        }
        std::partial_sum(places_.begin(), places_.end(), places_.begin());
        for (std::size_t index = 0; index < steps.size(); ++index) {
            sorted[places_[bucket_of(index)]++] = steps[index];
        }
    }

private:
    static constexpr std::size_t steps_per_bucket = 4;

    std::vector<int> places_;
};

} // namespace flexshop

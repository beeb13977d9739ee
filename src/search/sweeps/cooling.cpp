#include "search/sweeps/cooling.hpp"

#include "search/shape.hpp"

namespace flexshop {
namespace {

constexpr struct CoolingTuning {
    double first_softness = 1;
    double last_softness = 0.03;
    /// Temperature and softness are measured in standard deviations of the durations. Where these
    /// hardly differ, a share of their mean stands in.
    double least_temperature_unit = 0.15;
    double least_softness_unit = 0.45;
    /// The weight of work times the room above the largest load, and the weight's range.
    double weight_times_room = 0.07;
    double least_weight = 0.3;
    double most_weight = 30;
} cooling_tuning;

} // namespace

Cooling::Cooling(const Instance& instance, Temperatures temperatures)
    : temperatures_(temperatures) {
    double squares = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto duration = static_cast<double>(instance.shortest_duration(operation));
        squares += duration * duration;
    }
    const double mean = mean_shortest_duration(instance);
    const double variance = squares / instance.operation_count() - mean * mean;
    const double deviation = std::sqrt(std::max(variance, 0.01));
    temperature_unit_ = std::max(deviation, cooling_tuning.least_temperature_unit * mean);
    softness_unit_ = std::max(deviation, cooling_tuning.least_softness_unit * mean);
}

Acceptance Cooling::at(double progress, std::optional<double> work_weight) const {
    const auto between = [&](double first, double last) {
        return first + (last - first) * progress;
    };
    return {temperature_unit_ * between(temperatures_.first, temperatures_.last),
            softness_unit_ * between(cooling_tuning.first_softness, cooling_tuning.last_softness),
            work_weight};
}

double work_weight_for(Time makespan, Time largest_load) {
    const double room = 1 - static_cast<double>(largest_load) / static_cast<double>(makespan + 1);
    return std::clamp(cooling_tuning.weight_times_room / std::max(room, 1e-6),
                      cooling_tuning.least_weight, cooling_tuning.most_weight);
}

} // namespace flexshop

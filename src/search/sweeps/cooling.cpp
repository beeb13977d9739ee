#include "search/sweeps/cooling.hpp"

namespace flexshop {
namespace {

constexpr double first_softness = 1;
constexpr double last_softness = 0.03;
/// Both are measured in standard deviations of the durations. Where these hardly differ, a share
/// of their mean stands in.
constexpr double least_temperature_unit = 0.15;
constexpr double least_softness_unit = 0.45;

constexpr double work_weight_times_room = 0.07;
constexpr double least_work_weight = 0.3;
constexpr double most_work_weight = 30;

} // namespace

Cooling::Cooling(const Instance& instance, double first_temperature, double last_temperature)
    : first_temperature_(first_temperature), last_temperature_(last_temperature) {
    double sum = 0;
    double squares = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto duration = static_cast<double>(instance.shortest_duration(operation));
        sum += duration;
        squares += duration * duration;
    }
    const double mean = sum / instance.operation_count();
    const double variance = squares / instance.operation_count() - mean * mean;
    const double deviation = std::sqrt(std::max(variance, 0.01));
    temperature_unit_ = std::max(deviation, least_temperature_unit * mean);
    softness_unit_ = std::max(deviation, least_softness_unit * mean);
}

Acceptance Cooling::at(double progress, std::optional<double> work_weight) const {
    const auto between = [&](double first, double last) {
        return first + (last - first) * progress;
    };
    return {temperature_unit_ * between(first_temperature_, last_temperature_),
            softness_unit_ * between(first_softness, last_softness), work_weight};
}

double work_weight_for(Time makespan, Time largest_load) {
    const double room = 1 - static_cast<double>(largest_load) / static_cast<double>(makespan + 1);
    return std::clamp(work_weight_times_room / std::max(room, 1e-6), least_work_weight,
                      most_work_weight);
}

} // namespace flexshop

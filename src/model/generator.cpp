#include "flexshop/model/generator.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numeric>
#include <random>

namespace flexshop {
namespace {

/// The standard fixes this engine's output, but not that of its distributions.
using ShapeEngine = std::mt19937_64;

std::int64_t draw_below(ShapeEngine& engine, std::int64_t count) {
    return static_cast<std::int64_t>(engine() % static_cast<std::uint64_t>(count));
}

/// Splits `total` at random into `parts` numbers from 1 to `largest`.
std::vector<int> split_at_random(ShapeEngine& engine, std::int64_t total, int parts, int largest) {
    std::vector<int> sizes(parts, 1);
    std::vector<int> with_room(parts);
    std::iota(with_room.begin(), with_room.end(), 0);
    for (total -= parts; total > 0; --total) {
        int& part = with_room[draw_below(engine, std::ssize(with_room))];
        if (++sizes[part] == largest) {
            part = with_room.back();
            with_room.pop_back();
        }
    }
    return sizes;
}

/// Moves `count` random ones to the front.
void shuffle_front(ShapeEngine& engine, std::vector<int>& machines, int count) {
    for (int index = 0; index < count; ++index) {
        std::swap(machines[index],
                  machines[index + draw_below(engine, std::ssize(machines) - index)]);
    }
}

std::int64_t options_of_shape(const InstanceShape& shape) {
    return std::llround(shape.flexibility * shape.machines * shape.operations);
}

void check_shape(const InstanceShape& shape) {
    if (shape.jobs < 1 || shape.machines < 1 || shape.machines > limits::max_machines) {
        throw InputError(fmt::format("an instance needs at least one job, and 1 to {} machines",
                                     limits::max_machines));
    }
    if (shape.operations < shape.jobs || shape.operations > limits::max_operations) {
        throw InputError(fmt::format(
            "operations counts those of all jobs together, so it must be from {} to {}, not {}",
            shape.jobs, limits::max_operations, shape.operations));
    }
    if (!(shape.flexibility > 0 && shape.flexibility <= 1)) {
        throw InputError(fmt::format("flexibility is the share of the machines that can run an "
                                     "operation, so it must be above 0 and at most 1, not {}",
                                     shape.flexibility));
    }
    if (options_of_shape(shape) > limits::max_options) {
        throw InputError(fmt::format("this shape has {} options; the limit is {}",
                                     options_of_shape(shape), limits::max_options));
    }
    const Time longest_allowed = limits::max_horizon / shape.operations;
    if (shape.shortest_duration < 0 || shape.shortest_duration > shape.longest_duration ||
        shape.longest_duration > longest_allowed) {
        throw InputError(fmt::format("durations must be a range within 0 to {}, not {} to {}",
                                     longest_allowed, shape.shortest_duration,
                                     shape.longest_duration));
    }
}

} // namespace

InstanceShape preset_shape(const std::string& name) {
    static const std::map<std::string, InstanceShape> presets{{"vl01", {50, 20, 704, 0.75}},
                                                              {"vl02", {60, 30, 1246, 0.75}},
                                                              {"vl03", {80, 50, 2773, 0.75}},
                                                              {"xl", {800, 50, 27730, 0.75}}};
    const auto found = presets.find(name);
    if (found == presets.end()) {
        throw InputError(fmt::format("unknown preset '{}'; there are: vl01, vl02, vl03, xl", name));
    }
    return found->second;
}

Instance generate_instance(const InstanceShape& shape, std::uint64_t seed) {
    check_shape(shape);
    ShapeEngine engine(seed);
    const auto lengths = split_at_random(engine, shape.operations, shape.jobs, shape.operations);
    const auto option_counts =
        split_at_random(engine, options_of_shape(shape), shape.operations, shape.machines);
    const Time durations = shape.longest_duration - shape.shortest_duration + 1;

    std::vector<int> machines(shape.machines);
    std::iota(machines.begin(), machines.end(), 0);
    shuffle_front(engine, machines, shape.machines);
    int drawn = 0;
    InstanceBuilder builder;
    auto option_count = option_counts.begin();
    for (const int length : lengths) {
        builder.add_job();
        for (int index = 0; index < length; ++index) {
            const int count = *option_count++;
            // Every machine is drawn once before any is drawn again.
            int next = drawn;
            if (drawn >= shape.machines) {
                shuffle_front(engine, machines, count);
                next = 0;
            }
            drawn += count;
            std::vector<Option> options(count);
            for (Option& option : options) {
                option = {machines[next++ % shape.machines],
                          shape.shortest_duration + draw_below(engine, durations)};
            }
            builder.add_operation(std::move(options));
        }
    }
    return builder.build();
}

} // namespace flexshop

#include "app/generate.hpp"

#include "app/shop.hpp"
#include "flexshop/io/files.hpp"

#include <filesystem>

namespace flexshop::app {
namespace {

InstanceShape requested_shape(const GenerateRequest& request) {
    const char* missing = !request.jobs          ? "--jobs"
                          : !request.machines    ? "--machines"
                          : !request.operations  ? "--operations"
                          : !request.flexibility ? "--flexibility"
                                                 : nullptr;
    if (missing != nullptr && !request.preset) {
        throw InputError(std::string(missing) + " is required, unless --preset gives the shape");
    }
    const InstanceShape preset = request.preset ? preset_shape(*request.preset) : InstanceShape{};
    return {
        checked(request.jobs, "--jobs", 1, limits::max_operations).value_or(preset.jobs),
        checked(request.machines, "--machines", 1, limits::max_machines).value_or(preset.machines),
        checked(request.operations, "--operations", 1, limits::max_operations)
            .value_or(preset.operations),
        checked(request.flexibility, "--flexibility").value_or(preset.flexibility),
        checked(request.min_duration, "--min-duration", 0, limits::max_horizon)
            .value_or(preset.shortest_duration),
        checked(request.max_duration, "--max-duration", 0, limits::max_horizon)
            .value_or(preset.longest_duration)};
}

RandomFeatures requested_features(const GenerateRequest& request) {
    constexpr int usual_families = 6;
    RandomFeatures features = request.features;
    for (bool* feature : {&features.releases, &features.due_dates, &features.weights,
                          &features.pauses, &features.assembly, &features.waits}) {
        *feature = *feature || request.all_features;
    }
    const auto objective = checked_objective(request.objective);
    features.families = checked(request.families, "--families", 2, limits::max_operations)
                            .value_or(request.setups || request.all_features ? usual_families : 0);
    features.downtime = features.downtime || features.pauses;
    features.due_dates = features.due_dates || objective == Objective::tardiness;
    features.objective =
        objective.value_or(features.due_dates ? Objective::tardiness : Objective::makespan);
    return features;
}

} // namespace

Problem generate(const GenerateRequest& request) {
    const std::string& path = request.output;
    const InstanceShape shape = requested_shape(request);
    const RandomFeatures features = requested_features(request);
    const std::uint64_t seed = checked(request.seed, "--seed", 0).value_or(1);
    Problem problem =
        make_problem(std::filesystem::path(path).stem(), generate_instance(shape, seed));
    if (features != RandomFeatures{}) {
        problem.instance = add_random_constraints(problem.instance, features, seed);
    }
    problem.labels.declared_machines = shape.machines;
    const bool needs_shop_file = features != RandomFeatures{} && is_stream(path);
    write_file_atomically(path,
                          format_problem(problem, needs_shop_file ? "shop" : output_format(path)));
    return problem;
}

} // namespace flexshop::app

#include "cli/commands.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/generator.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace flexshop::cli {
namespace {

InstanceShape shape_from(const Arguments& arguments) {
    const auto preset = arguments.text("--preset");
    for (const char* flag : {"--jobs", "--machines", "--operations", "--flexibility"}) {
        if (!preset && !arguments.has(flag)) {
            throw InputError(fmt::format("{} is required, unless --preset gives the shape", flag));
        }
    }
    InstanceShape shape = preset ? preset_shape(*preset) : InstanceShape{};
    const auto count = [&](const char* flag, int maximum, int otherwise) {
        return static_cast<int>(arguments.integer(flag, 1, maximum).value_or(otherwise));
    };
    shape.jobs = count("--jobs", limits::max_operations, shape.jobs);
    shape.machines = count("--machines", limits::max_machines, shape.machines);
    shape.operations = count("--operations", limits::max_operations, shape.operations);
    shape.flexibility = arguments.real("--flexibility").value_or(shape.flexibility);
    shape.shortest_duration = arguments.integer("--min-duration", 0, limits::max_horizon)
                                  .value_or(shape.shortest_duration);
    shape.longest_duration = arguments.integer("--max-duration", 0, limits::max_horizon)
                                 .value_or(shape.longest_duration);
    return shape;
}

RandomFeatures features_from(const Arguments& arguments) {
    constexpr int usual_families = 6;
    const auto has = [&](const char* flag) {
        return arguments.has(flag) || arguments.has("--all-features");
    };
    const auto objective = objective_argument(arguments);
    const bool due_dates = has("--due-dates") || objective == Objective::tardiness;
    return {.families = static_cast<int>(arguments.integer("--families", 2, limits::max_operations)
                                             .value_or(has("--setups") ? usual_families : 0)),
            .releases = has("--releases"),
            .due_dates = due_dates,
            .weights = has("--weights"),
            .downtime = has("--downtime") || has("--pauses"),
            .pauses = has("--pauses"),
            .assembly = has("--assembly"),
            .waits = has("--waits"),
            .objective =
                objective.value_or(due_dates ? Objective::tardiness : Objective::makespan)};
}

int run_generate(const Arguments& arguments) {
    const std::string path = *arguments.text("--output");
    const InstanceShape shape = shape_from(arguments);
    const RandomFeatures features = features_from(arguments);
    const std::uint64_t seed = arguments.seed().value_or(1);
    Problem problem =
        make_problem(std::filesystem::path(path).stem(), generate_instance(shape, seed));
    if (features != RandomFeatures{}) {
        problem.instance = add_random_constraints(problem.instance, features, seed);
    }
    problem.labels.declared_machines = shape.machines;
    const bool needs_shop_file = features != RandomFeatures{} && is_stream(path);
    write_file_atomically(path,
                          format_problem(problem, needs_shop_file ? "shop" : output_format(path)));
    fmt::print(stderr, "{}: {} jobs, {} machines, {} operations, fingerprint {}\n", path,
               shape.jobs, shape.machines, shape.operations, fingerprint(problem));
    return 0;
}

} // namespace

Command generate_command() {
    return {
        "generate",
        "Make a random instance that its seed reproduces",
        {{"--preset", "NAME", "The shape vl01, vl02, vl03 or xl; other flags change it"},
         {"--jobs", "N", "Jobs"},
         {"--machines", "N", "Machines"},
         {"--operations", "N", "Operations of all jobs together"},
         {"--flexibility", "F", "Mean share of the machines that can run an operation, up to 1"},
         {"--min-duration", "N", "The shortest duration (default 10)"},
         {"--max-duration", "N", "The longest duration (default 30)"},
         {"--setups", "", "Setups between families, on every machine", Argument::Kind::flag},
         {"--families", "N", "Setups between this many families (default 6)"},
         {"--releases", "", "Release dates", Argument::Kind::flag},
         {"--due-dates", "", "Due dates, and the objective tardiness", Argument::Kind::flag},
         {"--weights", "", "Weights from 1 to 4", Argument::Kind::flag},
         {"--downtime", "", "Periods in which machines are unavailable", Argument::Kind::flag},
         {"--pauses", "", "Downtime, and operations that may pause for it", Argument::Kind::flag},
         {"--assembly", "", "Precedence graphs within and between jobs", Argument::Kind::flag},
         {"--waits", "", "Waits after some operations", Argument::Kind::flag},
         {"--all-features", "", "All of these", Argument::Kind::flag},
         {"--objective", "NAME", "makespan, tardiness or flow-time"},
         {"--seed", "N", "Seed of the random numbers (default 1)"},
         {"-o,--output", "FILE", "As .fjs, .json, .csv or .xlsx; .json holds every feature",
          Argument::Kind::value, true}},
        R"(Examples:
  flexshop generate --jobs 10 --machines 6 --operations 55 --flexibility 0.35 --output shop.fjs
  flexshop generate --preset vl03 --seed 2 --output vl03.fjs
  flexshop generate --preset xl --all-features --output xl.json)",
        run_generate};
}

} // namespace flexshop::cli

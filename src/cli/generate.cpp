#include "cli/commands.hpp"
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

int run_generate(const Arguments& arguments) {
    const std::string path = *arguments.text("--output");
    const InstanceShape shape = shape_from(arguments);
    Problem problem = make_problem(std::filesystem::path(path).stem(),
                                   generate_instance(shape, arguments.seed().value_or(1)));
    problem.labels.declared_machines = shape.machines;
    write_problem(path, problem);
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
         {"--seed", "N", "Seed of the random numbers (default 1)"},
         {"-o,--output", "FILE", "As .fjs, .json or .csv", Argument::Kind::value, true}},
        R"(Examples:
  flexshop generate --jobs 10 --machines 6 --operations 55 --flexibility 0.35 --output shop.fjs
  flexshop generate --preset vl03 --seed 2 --output vl03.fjs)",
        run_generate};
}

} // namespace flexshop::cli

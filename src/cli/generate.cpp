#include "app/generate.hpp"

#include "cli/command.hpp"

#include <fmt/format.h>

namespace flexshop::cli {

Command generate_command() {
    const auto request = std::make_shared<app::GenerateRequest>();
    RandomFeatures& features = request->features;
    const Arguments own{
        {"--preset", "NAME", "The shape vl01, vl02, vl03 or xl; other flags change it",
         &request->preset},
        {"--jobs", "N", "Jobs", &request->jobs},
        {"--machines", "N", "Machines", &request->machines},
        {"--operations", "N", "Operations of all jobs together", &request->operations},
        {"--flexibility", "F", "Mean share of the machines that can run an operation, up to 1",
         &request->flexibility},
        {"--min-duration", "N", "The shortest duration (default 10)", &request->min_duration},
        {"--max-duration", "N", "The longest duration (default 30)", &request->max_duration},
        {"--setups", "", "Setups between families, on every machine", &request->setups},
        {"--families", "N", "Setups between this many families (default 6)", &request->families},
        {"--releases", "", "Release dates", &features.releases},
        {"--due-dates", "", "Due dates, and the objective tardiness", &features.due_dates},
        {"--weights", "", "Weights from 1 to 4", &features.weights},
        {"--downtime", "", "Periods in which machines are unavailable", &features.downtime},
        {"--pauses", "", "Downtime, and operations that may pause for it", &features.pauses},
        {"--assembly", "", "Precedence graphs within and between jobs", &features.assembly},
        {"--waits", "", "Waits after some operations", &features.waits},
        {"--all-features", "", "All of these", &request->all_features},
        {"--objective", "NAME", "makespan, tardiness or flow-time", &request->objective},
        {"--seed", "N", "Seed of the random numbers (default 1)", &request->seed},
        {"-o,--output", "FILE", "As .fjs, .json, .csv or .xlsx; .json holds every feature",
         &request->output}};
    const auto run = [request] {
        const Problem problem = app::generate(*request);
        fmt::print(stderr, "{}: {} jobs, {} machines, {} operations, fingerprint {}\n",
                   request->output, problem.instance.job_count(), app::machine_count(problem),
                   problem.instance.operation_count(), fingerprint(problem));
        return 0;
    };
    return {"generate",
            "Make a random instance that its seed reproduces",
            {own},
            R"(Examples:
  flexshop generate --jobs 10 --machines 6 --operations 55 --flexibility 0.35 --output shop.fjs
  flexshop generate --preset vl03 --seed 2 --output vl03.fjs
  flexshop generate --preset xl --all-features --output xl.json)",
            run};
}

} // namespace flexshop::cli

#include "parallel/local/experiment_launch.hpp"

#include "flexshop/experiment/environment.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/report/tables.hpp"

#include <fmt/format.h>

#include <set>

namespace flexshop {
namespace {

Plan checked_for_ranks(Plan plan, int ranks, const Warn& warn) {
    std::set<int> sizes;
    for (const Variant& variant : plan.variants) {
        const int size = variant.ranks_per_run;
        if (size > ranks) {
            throw InputError(fmt::format("{} needs {} ranks per run, but this job has {}; start it "
                                         "with mpirun -n {}, or a multiple of that",
                                         variant.name, size, ranks, size));
        }
        if (sizes.insert(size).second && ranks % size != 0) {
            warn(fmt::format("with {} ranks per run, {} of the {} ranks will "
                             "stay idle",
                             size, ranks % size, ranks));
        }
    }
    return plan;
}

} // namespace

ExperimentOptions with_all_callbacks(ExperimentOptions options) {
    if (!options.warn) {
        options.warn = [](const std::string&) {};
    }
    if (!options.interrupted) {
        options.interrupted = [] { return false; };
    }
    if (!options.on_progress) {
        options.on_progress = [](const Experiment&) {};
    }
    return options;
}

ExperimentLaunch::ExperimentLaunch(Plan plan, std::string folder, int ranks,
                                   const ExperimentOptions& options)
    : folder_(std::move(folder)), ranks_(ranks), options_(options),
      experiment_(checked_for_ranks(std::move(plan), ranks, options.warn), folder_,
                  Experiment::Access::write, options.warn) {}

bool ExperimentLaunch::has_runs_to_do(int instance) const {
    for (int variant = 0; variant < std::ssize(experiment_.plan().variants); ++variant) {
        if (experiment_.unfinished_runs(instance, variant) > 0) {
            return true;
        }
    }
    return false;
}

void ExperimentLaunch::start(std::vector<Time> lower_bounds, const std::string& mpi_library) {
    experiment_.start({describe_environment(mpi_library, ranks_), std::move(lower_bounds),
                       target_in_ticks,
                       [folder = folder_](const Study& runs) { append_runs_csv(folder, runs); }});
    // After a crash, runs.csv may lag behind the journal or end in half a row.
    write_runs_csv(folder_, load_study(folder_));
}

void ExperimentLaunch::tick() {
    experiment_.check_storage();
    options_.on_progress(experiment_);
}

ExperimentOutcome ExperimentLaunch::conclude(bool interrupted) {
    experiment_.finish();
    Study study = load_study(folder_);
    write_study_tables(folder_, study);
    return {std::move(study), experiment_.total_runs(), experiment_.backlog().unfinished(),
            interrupted};
}

} // namespace flexshop

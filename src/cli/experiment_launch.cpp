#include "cli/experiment_launch.hpp"

#include "cli/command.hpp"
#include "cli/report.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/experiment/environment.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "flexshop/report/tables.hpp"

#include <fmt/format.h>

#include <set>

namespace flexshop::cli {
namespace {

/// EX_TEMPFAIL of sysexits.h: try again later.
constexpr int status_resumable = 75;

Plan checked_for_ranks(Plan plan, int ranks) {
    std::set<int> sizes;
    for (const Variant& variant : plan.variants) {
        const int size = variant.ranks_per_run;
        if (size > ranks) {
            throw InputError(fmt::format("{} needs {} ranks per run, but this job has {}; start it "
                                         "with mpirun -n {}, or a multiple of that",
                                         variant.name, size, ranks, size));
        }
        if (sizes.insert(size).second && ranks % size != 0) {
            print_experiment_warning(fmt::format("with {} ranks per run, {} of the {} ranks will "
                                                 "stay idle",
                                                 size, ranks % size, ranks));
        }
    }
    return plan;
}

} // namespace

void print_experiment_warning(const std::string& warning) {
    fmt::print(stderr, "flexshop: warning: {}\n", warning);
}

ExperimentLaunch::ExperimentLaunch(Plan plan, std::string folder, int ranks,
                                   ExperimentProgress::Style style)
    : folder_(std::move(folder)), ranks_(ranks), style_(style),
      experiment_(checked_for_ranks(std::move(plan), ranks), folder_, Experiment::Access::write,
                  print_experiment_warning) {}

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
    progress_.emplace(experiment_, ranks_, style_);
}

void ExperimentLaunch::tick() {
    experiment_.check_storage();
    progress_->update();
}

int ExperimentLaunch::conclude() {
    experiment_.finish();
    progress_->finish();
    const std::int64_t missing = experiment_.backlog().unfinished();
    if (missing == 0) {
        report_on_folder(folder_);
        return 0;
    }
    // The pages and their charts can take longer than a job that is being stopped has left.
    write_study_tables(folder_, load_study(folder_));
    fmt::print(stderr, "Stopped by a signal with {} of {} runs to do; the same command resumes.\n",
               missing, experiment_.total_runs());
    return status_resumable;
}

int run_experiment_alone(const MakeLaunch& make_launch) {
    std::optional<ExperimentLaunch> launch;
    make_launch(launch, 1);
    Experiment& experiment = launch->experiment();
    std::vector<Time> lower_bounds(experiment.instance_count());
    for (int index = 0; index < experiment.instance_count() && !stop_requested(); ++index) {
        if (launch->has_runs_to_do(index)) {
            lower_bounds[index] = lower_bound(experiment.instance(index));
        }
    }
    launch->start(std::move(lower_bounds), "not used");
    const auto interrupted = [&] {
        launch->tick();
        return stop_requested();
    };
    while (!interrupted() && experiment.backlog().waiting(1) > 0) {
        const RunTask task = experiment.next_task(1).value();
        const Instance& instance = experiment.instance(task.instance);
        Result result =
            solve(instance, settings_for(task, experiment.plan().variants[task.variant].settings),
                  {.lower_bound = task.lower_bound, .interrupted = interrupted});
        if (auto outcome = conclude_run(task, instance, std::move(result))) {
            experiment.collect(std::move(*outcome));
        }
    }
    return launch->conclude();
}

} // namespace flexshop::cli

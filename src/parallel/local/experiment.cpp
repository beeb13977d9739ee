#include "flexshop/algorithms/solve.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "parallel/local/experiment_launch.hpp"

namespace flexshop {

ExperimentOutcome run_experiment(Plan plan, const std::string& folder,
                                 const ExperimentOptions& options) {
    const ExperimentOptions callbacks = with_all_callbacks(options);
    ExperimentLaunch launch(std::move(plan), folder, 1, callbacks);
    Experiment& experiment = launch.experiment();
    bool stopped = false;
    const auto stops = [&] { return stopped = stopped || callbacks.interrupted(); };

    std::vector<Time> lower_bounds(experiment.instance_count());
    for (int index = 0; index < experiment.instance_count() && !stops(); ++index) {
        if (launch.has_runs_to_do(index)) {
            lower_bounds[index] = lower_bound(experiment.instance(index));
        }
    }
    launch.start(std::move(lower_bounds), "not used");
    const auto interrupted = [&] {
        launch.tick();
        return stops();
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
    return launch.conclude(stopped);
}

} // namespace flexshop

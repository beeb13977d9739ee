#pragma once

#include "flexshop/experiment/backlog.hpp"
#include "flexshop/experiment/plan.hpp"
#include "flexshop/experiment/study.hpp"
#include "flexshop/experiment/task.hpp"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace flexshop {

using Warn = std::function<void(const std::string&)>;

/// The one owner of a running experiment: it knows which runs are missing, hands them out, and
/// makes their outcomes durable. It runs nothing itself and knows nothing of MPI.
class Experiment {
public:
    enum class Access { inspect, write };

    struct Launch {
        std::vector<Fact> environment;
        /// By instance; 0 will do for one that has no runs to do.
        std::vector<Time> lower_bounds;
        /// The longest makespan, in ticks, that meets a target in the user's units.
        std::function<Time(double, const Labels&)> target_in_ticks;
        /// Called on another thread, with a study that holds only the runs just made durable and
        /// no statistics.
        std::function<void(const Study&)> on_recorded;
    };

    /// Checks all settings and instances, and then compares them with what `folder` holds. To
    /// write, it also creates and locks the folder; to inspect, `folder` may be empty. Throws
    /// InputError.
    Experiment(Plan plan, const std::string& folder, Access access, const Warn& warn);
    ~Experiment();

    /// Its variants have every default filled in.
    [[nodiscard]] const Plan& plan() const;
    [[nodiscard]] int instance_count() const;
    [[nodiscard]] const Instance& instance(int index) const;
    /// The runs that the plan asks for, finished or not.
    [[nodiscard]] std::int64_t total_runs() const;
    [[nodiscard]] std::int64_t unfinished_runs(int instance, int variant) const;
    [[nodiscard]] const Backlog& backlog() const;

    /// Records the plan and the environment. The methods below need this first.
    void start(Launch launch);
    [[nodiscard]] std::optional<RunTask> next_task(int ranks_per_run);
    /// Does not wait for the disk. It and the next two throw std::runtime_error once a write has
    /// failed; the folder then holds the runs stored until then, and can be resumed.
    void collect(RunOutcome outcome);
    void check_storage();
    /// Returns once every outcome is durable. The folder stays locked.
    void finish();

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace flexshop

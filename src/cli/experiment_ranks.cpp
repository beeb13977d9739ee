#include "cli/command.hpp"
#include "cli/experiment_launch.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "flexshop/parallel/islands.hpp"
#include "flexshop/parallel/job.hpp"
#include "flexshop/parallel/messages.hpp"
#include "flexshop/parallel/wire.hpp"
#include "flexshop/parallel/work_queue.hpp"

#include <array>
#include <map>

namespace flexshop::cli {
namespace {

using Communicator = boost::mpi::communicator;
using SharedNumbers = std::vector<std::int64_t>;

std::string mpi_library_name() {
    std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
    int length = 0;
    MPI_Get_library_version(text.data(), &length);
    const std::string name = text.data();
    // What follows in Open MPI's text names the host and the user that built it.
    return name.substr(0, name.find_first_of(",\n"));
}

/// The journal line, and then the result if the run brings its schedule.
std::string pack_outcome(const RunOutcome& outcome) {
    return format_journal_line(outcome.record) +
           (outcome.result ? wire::pack(*outcome.result) : "");
}

RunOutcome unpack_outcome(std::string_view bytes) {
    const std::size_t line_length = bytes.find('\n') + 1;
    JournalContents line = parse_journal(bytes.substr(0, line_length));
    if (line.records.empty()) {
        throw std::runtime_error("the outcome of a run arrived damaged");
    }
    RunOutcome outcome{std::move(line.records.front())};
    if (line_length < bytes.size()) {
        outcome.result = wire::unpack_result(bytes.substr(line_length));
    }
    return outcome;
}

/// One rank's part in an experiment. Only rank 0 has a launch, and only it touches files.
class ExperimentRank {
public:
    explicit ExperimentRank(const Communicator& world) : world_(world) {}

    int run(const MakeLaunch& make_launch) {
        on_rank_zero(world_, [&] { make_launch(launch_, world_.size()); });
        share_instances();
        share_settings();
        const auto bounds = compute_lower_bounds();
        on_rank_zero(world_, [&] { launch_->start(bounds, mpi_library_name()); });

        // Runs of each width get a queue of their own, one after the other.
        bool stopped = false;
        while (const int team_size = next_team_size(stopped)) {
            stopped = run_queue(team_size);
        }
        // Only rank 0 ends with a status: a launcher that kills the others in response to it might
        // report their deaths instead.
        int status = 0;
        on_rank_zero(world_, [&] { status = launch_->conclude(); });
        return status;
    }

private:
    SharedNumbers share(const SharedNumbers& numbers) {
        return wire::unpack_numbers(broadcast_bytes(world_, wire::pack(numbers)));
    }

    void share_instances() {
        SharedNumbers needed;
        for (int index = 0; launch_ && index < launch_->experiment().instance_count(); ++index) {
            if (launch_->has_runs_to_do(index)) {
                needed.push_back(index);
            }
        }
        for (const auto index : share(needed)) {
            const int position = static_cast<int>(index);
            const std::string bytes = broadcast_bytes(
                world_, launch_ ? wire::pack(launch_->experiment().instance(position)) : "");
            instances_.emplace(position, wire::unpack_instance(bytes));
        }
    }

    void share_settings() {
        const auto* variants = launch_ ? &launch_->experiment().plan().variants : nullptr;
        const auto count = share({launch_ ? std::ssize(*variants) : 0}).at(0);
        for (int index = 0; index < count; ++index) {
            settings_.push_back(wire::unpack_settings(
                broadcast_bytes(world_, launch_ ? wire::pack((*variants)[index].settings) : "")));
        }
    }

    /// The ranks take the instances in turn. Rank 0 gets the bounds.
    std::vector<Time> compute_lower_bounds() {
        SharedNumbers mine;
        int turn = 0;
        for (const auto& [index, instance] : instances_) {
            if (turn++ % world_.size() == world_.rank() && !stop_requested()) {
                mine.insert(mine.end(), {index, lower_bound(instance)});
            }
        }
        const auto parts = all_gather_bytes(world_, wire::pack(mine), {});
        if (!launch_) {
            return {};
        }
        std::vector<Time> bounds(launch_->experiment().instance_count());
        for (const std::string& part : parts) {
            const SharedNumbers pairs = wire::unpack_numbers(part);
            for (std::size_t at = 0; at < pairs.size(); at += 2) {
                bounds.at(pairs[at]) = pairs.at(at + 1);
            }
            bounds_computed_ += pairs.size() / 2;
        }
        return bounds;
    }

    /// 0 once there is nothing more to do. A signal may have cut the bounds short on another rank,
    /// and a run without its bound would not be the run that `solve` makes.
    int next_team_size(bool stopped) {
        int size = 0;
        if (launch_ && !stopped && bounds_computed_ == instances_.size()) {
            const auto sizes = launch_->experiment().backlog().team_sizes();
            size = sizes.empty() ? 0 : sizes.front();
        }
        return static_cast<int>(share({size}).at(0));
    }

    bool run_queue(int team_size) {
        const WorkSource source{
            [&] { return launch_->experiment().backlog().waiting(team_size); },
            [&] { return format_task(launch_->experiment().next_task(team_size).value()); },
            [&](const std::string& bytes) { launch_->experiment().collect(unpack_outcome(bytes)); },
            [&] { launch_->tick(); }};
        const auto work = [&](const Communicator& team, const std::string& task,
                              const std::function<bool()>& interrupted) {
            return do_run(team, parse_task(task), interrupted);
        };
        return run_work_queue(world_, team_size, source, work, stop_requested);
    }

    std::optional<std::string> do_run(const Communicator& team, const RunTask& task,
                                      const std::function<bool()>& interrupted) const {
        const Instance& instance = instances_.at(task.instance);
        const Settings settings = settings_for(task, settings_.at(task.variant));
        const RunOptions options{.lower_bound = task.lower_bound, .interrupted = interrupted};
        auto result = team.size() == 1 ? solve(instance, settings, options)
                                       : solve(team, instance, settings, options);
        const auto outcome =
            result ? conclude_run(task, instance, std::move(*result)) : std::nullopt;
        return outcome ? std::optional(pack_outcome(*outcome)) : std::nullopt;
    }

    const Communicator& world_;
    std::optional<ExperimentLaunch> launch_;
    std::map<int, Instance> instances_;
    std::vector<Settings> settings_;
    std::size_t bounds_computed_ = 0;
};

} // namespace

int run_experiment_on_ranks(const MakeLaunch& make_launch) {
    return run_job(
        [&](const Communicator& world) { return ExperimentRank(world).run(make_launch); });
}

} // namespace flexshop::cli

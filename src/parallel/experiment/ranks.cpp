#include "parallel/experiment/ranks.hpp"

#include "algorithms/islands/linked_island.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "flexshop/parallel/wire.hpp"
#include "parallel/local/experiment_launch.hpp"
#include "parallel/task_queue.hpp"

#include <array>
#include <map>

namespace flexshop {
namespace {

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
    ExperimentRank(Exchange& exchange, const ExperimentOptions& options)
        : exchange_(exchange), options_(with_all_callbacks(options)) {}

    std::optional<ExperimentOutcome> run(const std::function<Plan()>& make_plan,
                                         const std::string& folder) {
        exchange_.on_rank_zero(
            [&] { launch_.emplace(make_plan(), folder, exchange_.size(), options_); });
        share_instances();
        share_settings();
        const auto bounds = compute_lower_bounds();
        const std::string library = mpi_library_name();
        exchange_.on_rank_zero([&] { launch_->start(bounds, library); });
        static_cast<void>(exchange_.gather({}));

        // Runs of each width get a queue of their own, one after the other.
        const std::vector<int> sizes =
            launch_ ? launch_->experiment().backlog().team_sizes() : std::vector<int>{};
        for (int round = 0;; ++round) {
            const int size = announce_team_size(sizes, round);
            if (size == 0) {
                break;
            }
            stopped_ = run_queue(round, size);
        }
        if (!launch_) {
            return std::nullopt;
        }
        launch_->tick();
        ExperimentOutcome outcome;
        exchange_.while_polling([&] { outcome = launch_->conclude(stopped_); });
        outcome.silent_ranks = exchange_.lost_ranks();
        return outcome;
    }

private:
    SharedNumbers share(const SharedNumbers& numbers) {
        return wire::unpack_numbers(exchange_.broadcast(wire::pack(numbers)));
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
            const std::string bytes = exchange_.broadcast(
                launch_ ? wire::pack(launch_->experiment().instance(position)) : "");
            instances_.emplace(position, wire::unpack_instance(bytes));
        }
    }

    void share_settings() {
        const auto* variants = launch_ ? &launch_->experiment().plan().variants : nullptr;
        const auto count = share({launch_ ? std::ssize(*variants) : 0}).at(0);
        for (int index = 0; index < count; ++index) {
            settings_.push_back(wire::unpack_settings(
                exchange_.broadcast(launch_ ? wire::pack((*variants)[index].settings) : "")));
        }
    }

    /// The ranks take the instances in turn. Rank 0 gets the bounds.
    std::vector<Time> compute_lower_bounds() {
        SharedNumbers mine;
        int turn = 0;
        for (const auto& entry : instances_) {
            if (turn++ % exchange_.size() == exchange_.rank() && !options_.interrupted()) {
                exchange_.while_polling([&] { mine.push_back(lower_bound(entry.second)); });
                mine.push_back(entry.first);
            }
        }
        const auto parts = exchange_.gather(wire::pack(mine));
        if (!launch_) {
            return {};
        }
        std::vector<Time> bounds(launch_->experiment().instance_count());
        std::size_t computed = 0;
        for (const std::string& part : parts) {
            const SharedNumbers pairs = wire::unpack_numbers(part);
            for (std::size_t at = 0; at < pairs.size(); at += 2) {
                bounds.at(pairs.at(at + 1)) = pairs[at];
            }
            computed += pairs.size() / 2;
        }
        // A signal may have cut the bounds short, and a run without its bound would not be the run
        // that `solve` makes.
        stopped_ = computed < instances_.size();
        return bounds;
    }

    /// 0 once there is nothing more to do. It goes straight to each rank, as some may be lost.
    int announce_team_size(const std::vector<int>& sizes, int round) {
        constexpr Exchange::Channel channel = Exchange::first_lasting_channel;
        if (!launch_) {
            return static_cast<int>(wire::unpack_numbers(exchange_.await(channel).bytes).at(0));
        }
        const int size = stopped_ || round == std::ssize(sizes) ? 0 : sizes[round];
        exchange_.send_to_others(channel, 0, wire::pack(SharedNumbers{size}));
        return size;
    }

    bool run_queue(int round, int team_size) {
        const WorkSource source{
            [&] { return launch_->experiment().backlog().waiting(team_size); },
            [&] { return format_task(launch_->experiment().next_task(team_size).value()); },
            [&](const std::string& bytes) { launch_->experiment().collect(unpack_outcome(bytes)); },
            [&] { launch_->tick(); }};
        const auto work = [&](const TeamRanks& team, const std::string& task,
                              const std::function<bool()>& interrupted) {
            return do_run(team, parse_task(task), interrupted);
        };
        return run_task_queue(exchange_, round, team_size, source, work, options_.interrupted);
    }

    std::optional<std::string> do_run(const TeamRanks& team, const RunTask& task,
                                      const std::function<bool()>& interrupted) {
        const Instance& instance = instances_.at(task.instance);
        const Settings settings = settings_for(task, settings_.at(task.variant));
        const RunOptions options{.lower_bound = task.lower_bound, .interrupted = interrupted};
        RankLink link(exchange_, team, instance);
        auto result = team.size == 1 ? solve(instance, settings, options)
                                     : LinkedIsland(link, instance, settings, options).run();
        const auto outcome =
            result ? conclude_run(task, instance, std::move(*result)) : std::nullopt;
        return outcome ? std::optional(pack_outcome(*outcome)) : std::nullopt;
    }

    Exchange& exchange_;
    ExperimentOptions options_;
    std::optional<ExperimentLaunch> launch_;
    std::map<int, Instance> instances_;
    std::vector<Settings> settings_;
    /// Only rank 0's counts.
    bool stopped_ = false;
};

} // namespace

std::optional<ExperimentOutcome> run_experiment(Exchange& exchange,
                                                const std::function<Plan()>& make_plan,
                                                const std::string& folder,
                                                const ExperimentOptions& options) {
    return ExperimentRank(exchange, options).run(make_plan, folder);
}

std::optional<ExperimentOutcome> run_experiment(const boost::mpi::communicator& ranks, Plan plan,
                                                const std::string& folder,
                                                const ExperimentOptions& options) {
    Exchange exchange(ranks);
    std::optional<ExperimentOutcome> outcome;
    try {
        outcome = run_experiment(
            exchange, [&] { return std::move(plan); }, folder, options);
    } catch (const std::exception&) {
        static_cast<void>(exchange.failed_together() && exchange.close());
        throw;
    }
    if (!exchange.close() && outcome) {
        outcome->silent_ranks = exchange.lost_ranks();
    }
    return outcome;
}

} // namespace flexshop

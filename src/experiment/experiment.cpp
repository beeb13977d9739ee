#include "flexshop/experiment/experiment.hpp"

#include "experiment/earlier_settings.hpp"
#include "experiment/folder_writer.hpp"
#include "experiment/plan_merging.hpp"
#include "experiment/recorder.hpp"
#include "experiment/study_description.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/experiment/environment.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/version.hpp"
#include "model/error_place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop {
namespace {

Plan with_complete_variants(Plan plan) {
    std::set<std::string> names;
    for (Variant& variant : plan.variants) {
        const std::string where = variant.origin.empty() ? "" : variant.origin + ": ";
        if (!names.insert(variant.name).second) {
            throw InputError(fmt::format("{}'{}' occurs twice; each variant needs its own name",
                                         where, variant.name));
        }
        variant.settings =
            at_place(where + variant.name, [&] { return complete(variant.settings); });
    }
    return plan;
}

/// Before the first run, and before the folder is touched.
void require_all_applicable(const Plan& plan, const std::vector<InstanceFile>& files) {
    for (const InstanceFile& file : files) {
        for (const Variant& variant : plan.variants) {
            at_place(file.shown_name(),
                     [&] { require_applicable(file.problem.instance, variant.settings); });
        }
    }
}

} // namespace

class Experiment::State {
public:
    State(const Plan& wanted, const std::string& folder, Access access, const Warn& warn)
        : plan(with_complete_variants(wanted)), files(read_instance_files(plan, warn)) {
        if (total_runs() == 0 || total_runs() > limits::max_runs) {
            throw InputError(fmt::format("an experiment has 1 to {} runs; this one would have {}",
                                         limits::max_runs, total_runs()));
        }
        require_all_applicable(plan, files);
        if (!folder.empty() || access == Access::write) {
            open(folder, access, warn);
        }
        for (int variant = 0; variant < variant_count(); ++variant) {
            keep_recorded_defaults(plan.variants[variant], wanted.variants[variant].settings,
                                   contents.manifest, warn);
        }
        positions = merge_plan(contents.manifest, plan, files, folder, warn);
        backlog = Backlog(missing_cells());
    }

    [[nodiscard]] std::int64_t total_runs() const {
        return std::ssize(files) * std::ssize(plan.variants) * plan.runs;
    }
    [[nodiscard]] int variant_count() const { return static_cast<int>(plan.variants.size()); }
    [[nodiscard]] int cell_of(int instance, int variant) const {
        return instance * variant_count() + variant;
    }

    /// On an open instance the best-known makespan is no reason to stop: a run might beat it.
    [[nodiscard]] std::optional<Time> target_of(int instance, const Variant& variant) const {
        const StudyInstance& known = study.instances[positions.instances[instance]];
        if (variant.target_best_known && known.best_known &&
            known.known_lower == known.best_known) {
            return static_cast<Time>(*known.best_known);
        }
        if (variant.target) {
            const Problem& problem = files[instance].problem;
            return problem.instance.objective() == Objective::makespan
                       ? launch.target_in_ticks(*variant.target, problem.labels)
                       : target_value(*variant.target, problem);
        }
        return std::nullopt;
    }

    /// Runs on the recorder's thread.
    void store(const std::vector<RunOutcome>& outcomes) {
        try {
            writer->store(outcomes, contents.manifest, problems);
            study.runs.clear();
            for (const RunOutcome& outcome : outcomes) {
                study.runs.push_back(study_run(contents.manifest, outcome.record));
            }
            if (launch.on_recorded) {
                launch.on_recorded(study);
            }
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(fmt::format(
                "{}\nThe runs recorded so far are safe; the same command does the rest.",
                error.what()));
        }
    }

    Plan plan;
    std::vector<InstanceFile> files;
    std::optional<FolderWriter> writer;
    FolderContents contents;
    Positions positions;
    Backlog backlog;
    BestRuns best;
    Launch launch;
    Study study;
    /// By position in the manifest.
    std::vector<const Problem*> problems;
    /// Last, so that its thread ends before anything that it uses.
    std::optional<Recorder> recorder;

private:
    void open(const std::string& folder, Access access, const Warn& warn) {
        check_experiment_folder(folder);
        if (access == Access::write) {
            writer.emplace(folder, warn);
        }
        if (!holds_experiment(folder)) {
            return;
        }
        contents = read_folder(folder);
        if (contents.unusable_lines > 0) {
            warn(fmt::format("{}/{}: ignoring {} damaged line(s); their runs count as missing",
                             folder, folder_file::journal, contents.unusable_lines));
        }
        const auto& launches = contents.manifest.launches;
        if (!launches.empty() && fact_value(launches.back(), "Version") != version()) {
            warn(fmt::format("{}: its runs so far are by flexshop {}, and this is {}", folder,
                             fact_value(launches.back(), "Version"), version()));
        }
    }

    std::vector<Backlog::Cell> missing_cells() {
        std::map<std::pair<int, int>, std::vector<const RunRecord*>> recorded;
        for (const RunRecord& record : contents.journal.records) {
            recorded[{record.instance, record.variant}].push_back(&record);
            best.offer(record);
        }
        std::vector<Backlog::Cell> cells;
        for (std::size_t instance = 0; instance < files.size(); ++instance) {
            for (int variant = 0; variant < variant_count(); ++variant) {
                Backlog::Cell& cell = cells.emplace_back();
                cell.ranks = plan.variants[variant].ranks_per_run;
                cell.operations = files[instance].problem.instance.operation_count();
                cell.time_limit = plan.variants[variant].settings.limits.seconds;
                std::vector<bool> done(plan.runs + 1);
                for (const RunRecord* record :
                     recorded[{positions.instances[instance], positions.variants[variant]}]) {
                    done[record->run <= plan.runs ? record->run : 0] = true;
                    ++cell.timed_runs;
                    cell.timed_seconds += record->seconds;
                }
                for (int run = 1; run <= plan.runs; ++run) {
                    if (!done[run]) {
                        cell.runs.push_back(run);
                    }
                }
            }
        }
        return cells;
    }
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is public.
Experiment::Experiment(Plan plan, const std::string& folder, Access access, const Warn& warn)
    : state_(std::make_unique<State>(plan, folder, access, warn)) {}

Experiment::~Experiment() = default;

const Plan& Experiment::plan() const {
    return state_->plan;
}

int Experiment::instance_count() const {
    return static_cast<int>(state_->files.size());
}

const Instance& Experiment::instance(int index) const {
    return state_->files[index].problem.instance;
}

std::int64_t Experiment::total_runs() const {
    return state_->total_runs();
}

std::int64_t Experiment::unfinished_runs(int instance, int variant) const {
    return state_->backlog.unfinished(state_->cell_of(instance, variant));
}

const Backlog& Experiment::backlog() const {
    return state_->backlog;
}

void Experiment::start(Launch launch) {
    State& state = *state_;
    Manifest& manifest = state.contents.manifest;
    state.launch = std::move(launch);
    state.problems.resize(manifest.instances.size());
    for (int instance = 0; instance < instance_count(); ++instance) {
        const int position = state.positions.instances[instance];
        Time& bound = manifest.instances[position].lower_bound;
        bound = std::max(bound, state.launch.lower_bounds.at(instance));
        state.problems[position] = &state.files[instance].problem;
    }
    if (state.backlog.unfinished() > 0) {
        manifest.launches.push_back(state.launch.environment);
    }
    state.writer.value().begin(state.contents);
    state.contents.journal = {};
    state.study = describe_study(manifest);
    state.recorder.emplace([&state](const auto& outcomes) { state.store(outcomes); });
}

std::optional<RunTask> Experiment::next_task(int ranks_per_run) {
    State& state = *state_;
    const auto pick = state.backlog.take(ranks_per_run);
    if (!pick) {
        return std::nullopt;
    }
    RunTask task{.instance = pick->cell / state.variant_count(),
                 .variant = pick->cell % state.variant_count(),
                 .run = pick->run};
    const int instance = state.positions.instances[task.instance];
    const int variant = state.positions.variants[task.variant];
    task.seed = state.contents.manifest.seed_of(instance, variant, task.run);
    task.lower_bound = state.launch.lower_bounds[task.instance];
    task.target = state.target_of(task.instance, state.plan.variants[task.variant]);
    task.keep_below = state.best.bar_for(instance, variant, task.run);
    return task;
}

void Experiment::collect(RunOutcome outcome) {
    State& state = *state_;
    RunRecord& record = outcome.record;
    const int cell = state.cell_of(record.instance, record.variant);
    record.instance = state.positions.instances.at(record.instance);
    record.variant = state.positions.variants.at(record.variant);
    state.backlog.finish(cell, record.seconds);
    if (!state.best.offer(record)) {
        outcome.result.reset();
    }
    state.recorder.value().submit(std::move(outcome));
}

void Experiment::check_storage() {
    state_->recorder.value().check();
}

void Experiment::finish() {
    state_->recorder.value().close();
    state_->writer->remove_stale_schedules(state_->contents.manifest);
}

} // namespace flexshop

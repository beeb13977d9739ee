#pragma once

#include "experiment/journal_file.hpp"
#include "experiment/manifest.hpp"
#include "flexshop/experiment/experiment.hpp"

#include <filesystem>
#include <map>
#include <utility>

namespace flexshop {

/// The best run of each instance and variant: the lowest makespan, and then the lowest number,
/// so that it does not depend on the order in which runs finish.
class BestRuns {
public:
    [[nodiscard]] std::optional<int> run_of(int instance, int variant) const;
    /// The makespans below this would make `run` the best.
    [[nodiscard]] Time bar_for(int instance, int variant, int run) const;
    /// Whether `record` is the new best.
    bool offer(const RunRecord& record);

private:
    /// Makespan and run, by instance and variant.
    std::map<std::pair<int, int>, std::pair<Time, int>> best_;
};

/// Throws InputError if an experiment could not go into `folder`, or would replace other files.
void check_experiment_folder(const std::filesystem::path& folder);

/// Exclusive access to an experiment folder. Its order of writing keeps the folder sound whenever
/// the process dies: a record reaches the journal after its manifest entry and its schedule.
class FolderWriter {
public:
    /// Creates the folder if need be. Throws InputError if another job is writing it.
    FolderWriter(std::filesystem::path folder, const Warn& warn);

    /// Writes the manifest, and removes what a crash left at the journal's end.
    void begin(const FolderContents& contents);
    /// `problems` has, by position in the manifest, the instances of the outcomes.
    void store(const std::vector<RunOutcome>& outcomes, const Manifest& manifest,
               const std::vector<const Problem*>& problems);
    /// Removes the schedules that a crash left behind: half-written ones, and beaten ones.
    void remove_stale_schedules(const Manifest& manifest) const;

private:
    std::filesystem::path folder_;
    JournalFile journal_;
    BestRuns stored_best_;
};

} // namespace flexshop

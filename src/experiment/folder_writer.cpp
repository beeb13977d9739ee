#include "experiment/folder_writer.hpp"

#include "experiment/text.hpp"
#include "flexshop/experiment/environment.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <limits>

namespace flexshop {
namespace {

std::string prepare_journal_path(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw InputError(fmt::format("{}: cannot create: {}", folder.string(), error.message()));
    }
    return folder / folder_file::journal;
}

std::string describe_lock_holder(const std::filesystem::path& folder) {
    const auto launches = holds_experiment(folder) ? read_folder(folder).manifest.launches
                                                   : std::vector<std::vector<Fact>>();
    if (launches.empty()) {
        return {};
    }
    const std::string job = fact_value(launches.back(), "Slurm job");
    return fmt::format(" ({}started {})", job.empty() ? "" : "Slurm job " + job + ", ",
                       fact_value(launches.back(), "Started"));
}

/// Verifies it again, as it may have crossed a network since.
void write_best_schedule(const std::string& path, const Problem& problem,
                         const RunOutcome& outcome) {
    const Result& result = outcome.result.value();
    if (const auto fault = find_violation(problem, result.schedule, outcome.record.makespan())) {
        throw std::logic_error(
            fmt::format("a schedule of {} arrived damaged: {}", problem.name, *fault));
    }
    write_result(path, problem, result);
}

} // namespace

std::optional<int> BestRuns::run_of(int instance, int variant) const {
    const auto found = best_.find({instance, variant});
    return found == best_.end() ? std::nullopt : std::optional(found->second.second);
}

Time BestRuns::bar_for(int instance, int variant, int run) const {
    const auto found = best_.find({instance, variant});
    if (found == best_.end()) {
        return std::numeric_limits<Time>::max();
    }
    const auto [value, best_run] = found->second;
    return run < best_run ? value + 1 : value;
}

bool BestRuns::offer(const RunRecord& record) {
    if (record.value() >= bar_for(record.instance, record.variant, record.run)) {
        return false;
    }
    best_[{record.instance, record.variant}] = {record.value(), record.run};
    return true;
}

void check_experiment_folder(const std::filesystem::path& folder) {
    std::error_code ignored;
    const auto has = [&](const char* name) {
        return std::filesystem::exists(folder / name, ignored);
    };
    if (std::filesystem::exists(folder, ignored) && !std::filesystem::is_directory(folder)) {
        throw InputError(fmt::format("{}: is a file, not a folder", folder.string()));
    }
    if (has(folder_file::manifest)) {
        if (!has(folder_file::journal)) {
            throw InputError(fmt::format("{}: has lost its {}, which held the runs; restore it or "
                                         "choose another folder",
                                         folder.string(), folder_file::journal));
        }
        return;
    }
    for (const char* name : {folder_file::journal, folder_file::environment, folder_file::schedules,
                             "runs.csv", "summary.csv", "report.html", "report.md", "tables"}) {
        // Another job may have begun here since the look above; the lock then refuses this one.
        if (has(name) && !std::filesystem::is_empty(folder / name, ignored) &&
            !has(folder_file::manifest)) {
            throw InputError(fmt::format("{}: has no {}, but holds {}, which an experiment would "
                                         "overwrite; choose another folder",
                                         folder.string(), folder_file::manifest, name));
        }
    }
}

FolderWriter::FolderWriter(std::filesystem::path folder, const Warn& warn)
    : folder_(std::move(folder)), journal_(prepare_journal_path(folder_)) {
    const JournalFile::Lock lock = journal_.lock();
    if (lock == JournalFile::Lock::busy) {
        throw InputError(fmt::format("{}: locked: another running job{} is writing this folder",
                                     folder_.string(), describe_lock_holder(folder_)));
    }
    if (lock == JournalFile::Lock::unsupported) {
        warn(fmt::format("{}: this file system has no locks, so make sure yourself that no other "
                         "job writes this folder",
                         folder_.string()));
    }
}

void FolderWriter::begin(const FolderContents& contents) {
    journal_.truncate(contents.journal.complete_bytes);
    std::filesystem::create_directory(folder_ / folder_file::schedules);
    write_manifest(folder_, contents.manifest);
    for (const RunRecord& record : contents.journal.records) {
        stored_best_.offer(record);
    }
}

void FolderWriter::store(const std::vector<RunOutcome>& outcomes, const Manifest& manifest,
                         const std::vector<const Problem*>& problems) {
    std::map<std::pair<int, int>, const RunOutcome*> new_bests;
    std::vector<std::string> beaten_files;
    for (const RunOutcome& outcome : outcomes) {
        const RunRecord& record = outcome.record;
        const auto beaten = stored_best_.run_of(record.instance, record.variant);
        if (stored_best_.offer(record)) {
            new_bests[{record.instance, record.variant}] = &outcome;
            if (beaten) {
                beaten_files.push_back(
                    manifest.schedule_file(record.instance, record.variant, *beaten));
            }
        }
    }
    // The best runs lead, so that wherever the write breaks off, each cell's best has its file.
    std::string leading_lines;
    std::string other_lines;
    for (const RunOutcome& outcome : outcomes) {
        const RunRecord& record = outcome.record;
        const bool is_best = new_bests[{record.instance, record.variant}] == &outcome;
        if (is_best) {
            write_best_schedule(
                folder_ / manifest.schedule_file(record.instance, record.variant, record.run),
                *problems[record.instance], outcome);
        }
        (is_best ? leading_lines : other_lines) += format_journal_line(record);
    }
    journal_.append_durably(leading_lines + other_lines);
    for (const std::string& file : beaten_files) {
        std::error_code ignored;
        std::filesystem::remove(folder_ / file, ignored);
    }
}

void FolderWriter::remove_stale_schedules(const Manifest& manifest) const {
    std::map<std::string, int> best_run_by_prefix;
    for (int instance = 0; instance < std::ssize(manifest.instances); ++instance) {
        for (int variant = 0; variant < std::ssize(manifest.variants); ++variant) {
            if (const auto run = stored_best_.run_of(instance, variant)) {
                best_run_by_prefix[fmt::format("{}.{}.run", manifest.instances[instance].slug,
                                               manifest.variants[variant].slug)] = *run;
            }
        }
    }
    std::vector<std::filesystem::path> stale;
    for (const auto& entry :
         std::filesystem::directory_iterator(folder_ / folder_file::schedules)) {
        const std::string stem = entry.path().stem();
        const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
        const auto best = best_run_by_prefix.find(stem.substr(0, digits));
        const auto run = number_within(std::string_view(stem).substr(digits), 1, limits::max_runs);
        const bool ours = entry.path().extension() == ".json";
        const bool half_written = stem.starts_with(".flexshop-");
        if (half_written ||
            (ours && run && best != best_run_by_prefix.end() && *run != best->second)) {
            stale.push_back(entry.path());
        }
    }
    for (const auto& path : stale) {
        std::filesystem::remove(path);
    }
}

} // namespace flexshop

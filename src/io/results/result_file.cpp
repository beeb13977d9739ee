#include "flexshop/io/result_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "io/instances/named_row_builder.hpp"
#include "io/results/result_formats.hpp"
#include "io/tables/table_header.hpp"
#include "io/text/json_outline.hpp"
#include "io/text/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <tuple>
#include <utility>

namespace flexshop {
namespace io {
namespace {

/// Finds a job, an operation or a machine by what a result calls it: by its exact name, or else as
/// a spreadsheet may have changed it, such as 7 for 007. Gives -1 for what is unknown.
class LabelIndex {
public:
    explicit LabelIndex(const Problem& problem)
        : instance_(problem.instance), labels_(problem.labels) {
        for (int job = 0; job < std::ssize(labels_.job_names); ++job) {
            add(jobs_group, labels_.job_names[job], job);
        }
        for (int operation = 0; operation < std::ssize(labels_.operation_names); ++operation) {
            add(instance_.job_of(operation), labels_.operation_names[operation], operation);
        }
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            add(machines_group, machine_label(problem, machine), machine);
        }
    }

    [[nodiscard]] int operation(const ScheduleRow& row) const {
        const int job = labels_.job_names.empty() ? counted(row.job, 0, instance_.job_count())
                                                  : find(jobs_group, row.job);
        if (job < 0) {
            return -1;
        }
        return labels_.operation_names.empty()
                   ? counted(row.operation, instance_.first_operation(job),
                             instance_.job_length(job))
                   : find(job, row.operation);
    }
    [[nodiscard]] int machine(const ScheduleRow& row) const {
        return find(machines_group, row.machine);
    }

private:
    /// Each job's operations are the group of that job's index.
    static constexpr int jobs_group = -1;
    static constexpr int machines_group = -2;
    using Indices = std::map<std::pair<int, std::string>, int>;

    static int counted(std::string_view label, int first, int count) {
        const std::int64_t number = parse_whole(trim(label)).value_or(0);
        return number >= 1 && number <= count ? first + static_cast<int>(number) - 1 : -1;
    }

    void add(int group, const std::string& label, int index) {
        exact_.try_emplace({group, label}, index);
        if (const auto [found, added] = loose_.try_emplace({group, typing_key(label)}, index);
            !added) {
            found->second = -1;
        }
    }

    [[nodiscard]] int find(int group, const std::string& label) const {
        if (const auto found = exact_.find({group, label}); found != exact_.end()) {
            return found->second;
        }
        const auto found = loose_.find({group, typing_key(label)});
        return found == loose_.end() ? -1 : found->second;
    }

    const Instance& instance_;
    const Labels& labels_;
    Indices exact_;
    Indices loose_;
};

Schedule match_rows(const std::vector<ScheduleRow>& rows, const Problem& problem,
                    const Source& source) {
    const Instance& instance = problem.instance;
    const LabelIndex index(problem);
    Schedule schedule(instance.operation_count());
    std::vector<int> lines(schedule.size());
    for (const ScheduleRow& row : rows) {
        const auto mismatch = [&](const std::string& complaint) {
            return ScheduleMismatch(
                source.at(row.line, fmt::format("job {} operation {} {}", excerpt(row.job),
                                                excerpt(row.operation), complaint)));
        };
        const int operation = index.operation(row);
        if (operation < 0) {
            throw mismatch("is not in the instance");
        }
        if (const int earlier = std::exchange(lines[operation], row.line); earlier != 0) {
            throw mismatch(fmt::format("is scheduled twice, first in line {}", earlier));
        }
        const int machine = index.machine(row);
        if (machine < 0) {
            throw mismatch(fmt::format("cannot run on machine {}", excerpt(row.machine)));
        }
        const int decimals = problem.labels.decimals;
        if (row.start.places != row.end.places &&
            std::max(row.start.places, row.end.places) > decimals) {
            throw mismatch("does not take as long as the instance says");
        }
        schedule[operation] = {machine, result_ticks(row.start, decimals, source, row.line),
                               result_ticks(row.end, decimals, source, row.line)};
    }
    if (const auto missing = std::find(lines.begin(), lines.end(), 0); missing != lines.end()) {
        const int operation = static_cast<int>(missing - lines.begin());
        throw ScheduleMismatch(fmt::format(
            "{}: job {} operation {} is missing from the schedule", source.path,
            job_label(problem, instance.job_of(operation)), operation_label(problem, operation)));
    }
    return schedule;
}

ResultDocument read_document(const Source& source, std::optional<int> decimals) {
    const bool json = looks_like_json(source.text) ||
                      (extension_of(source.path) == ".json" && !has_table_header(source));
    return json ? read_result_json(source, decimals) : read_result_csv(source, decimals);
}

/// Completes the document's result, also with what a Result promises and a file may lack.
void add_schedule(ResultDocument& document, const Problem& problem, const Source& source) {
    Result& result = document.claimed.result;
    result.schedule = match_rows(document.rows, problem, source);
    result.makespan = makespan_of(result.schedule);
    if (const auto claim = document.makespan) {
        const auto ticks = to_ticks(*claim, document.decimals);
        if (!ticks) {
            throw ScheduleMismatch(
                fmt::format("{}: the result claims a makespan of {}, but the schedule ends at {}",
                            source.path, format_time(claim->digits, claim->places),
                            format_time(result.makespan, document.decimals)));
        }
        result.makespan = *ticks;
    }
    if (result.improvements.empty()) {
        result.improvements.push_back({result.seconds, result.makespan});
    }
}

/// The problem in which each operation has only the option that ran.
Problem problem_of_rows(const ResultDocument& document, const Source& source) {
    // Named operations follow each other as they ran, but jobs keep the order of the file.
    std::map<std::string_view, int> job_order;
    std::vector<std::tuple<int, Time, Time, const ScheduleRow*>> sorted;
    for (const ScheduleRow& row : document.rows) {
        const Time start = result_ticks(row.start, document.decimals, source, row.line);
        const Time end = result_ticks(row.end, document.decimals, source, row.line);
        if (start < 0 || end < start || end > limits::max_horizon) {
            source.fail(row.line, fmt::format("an operation cannot run from {} to {}",
                                              format_time(start, document.decimals),
                                              format_time(end, document.decimals)));
        }
        const int job = job_order.try_emplace(row.job, job_order.size()).first->second;
        sorted.emplace_back(job, start, end, &row);
    }
    std::sort(sorted.begin(), sorted.end());
    NamedRowBuilder rows(source);
    for (const auto& [job, start, end, row] : sorted) {
        rows.add(row->job, row->operation, row->machine, {end - start, document.decimals},
                 row->line);
    }
    return rows.finish(/*refuse_near_duplicates=*/false);
}

} // namespace
} // namespace io

void check_result_path(const std::string& path) {
    const std::string extension = io::extension_of(path);
    check_writable(path);
    if (extension != ".json" && extension != ".csv" && !is_stream(path)) {
        throw InputError(fmt::format("{}: a result's name must end in .json or .csv", path));
    }
}

ResultWriter::ResultWriter(std::string path, const Problem& problem)
    : path_(std::move(path)), problem_(&problem), fingerprint_(fingerprint(problem)) {}

void ResultWriter::write(const Result& result) const {
    if (result.stopped_by == StopReason::running && is_stream(path_)) {
        return;
    }
    write_file_atomically(path_, io::extension_of(path_) == ".csv"
                                     ? io::format_result_csv(*problem_, result)
                                     : io::format_result_json(*problem_, fingerprint_, result));
}

void write_result(const std::string& path, const Problem& problem, const Result& result) {
    ResultWriter(path, problem).write(result);
}

Result read_result(const std::string& path, const Problem& problem) {
    return parse_result(read_file(path), path, problem).result;
}

ClaimedResult parse_result(std::string_view bytes, const std::string& path,
                           const Problem& problem) {
    const std::string text = decode_text(bytes, path);
    const io::Source source{text, path};
    io::ResultDocument document = io::read_document(source, problem.labels.decimals);
    io::add_schedule(document, problem, source);
    return std::move(document.claimed);
}

SavedResult read_saved_result(const std::string& path) {
    return parse_saved_result(read_file(path), path);
}

SavedResult parse_saved_result(std::string_view bytes, const std::string& path) {
    const std::string text = decode_text(bytes, path);
    const io::Source source{text, path};
    io::ResultDocument document = io::read_document(source, std::nullopt);
    Problem problem = io::problem_of_rows(document, source);
    problem.name = document.instance_name.empty() ? std::filesystem::path(path).stem().string()
                                                  : document.instance_name;
    try {
        io::add_schedule(document, problem, source);
    } catch (const ScheduleMismatch& mismatch) {
        throw InputError(mismatch.what());
    }
    return {std::move(problem), std::move(document.claimed.result),
            std::move(document.claimed.fingerprint)};
}

} // namespace flexshop

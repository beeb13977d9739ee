#include "flexshop/io/result_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "io/named_rows.hpp"
#include "io/result_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <tuple>
#include <utility>

namespace flexshop {
namespace io {
namespace {

/// Finds jobs, operations or machines by what a result calls them. Operations are grouped by job.
class LabelIndex {
public:
    void add(int group, const std::string& label, int index) {
        indices_.try_emplace({group, label}, index);
        if (const auto number = parse_whole(label); number && std::to_string(*number) != label) {
            by_value_.try_emplace({group, std::to_string(*number)}, index);
        }
    }

    /// A spreadsheet may have made 7 of 007, or 7.0 of 7. Gives -1 for an unknown label.
    [[nodiscard]] int find(int group, const std::string& label) const {
        if (const auto found = indices_.find({group, label}); found != indices_.end()) {
            return found->second;
        }
        const auto number = parse_whole(trim(label));
        const std::string plain = number ? std::to_string(*number) : std::string(trim(label));
        for (const auto* table : {&indices_, &by_value_}) {
            if (const auto found = table->find({group, plain}); found != table->end()) {
                return found->second;
            }
        }
        return -1;
    }

private:
    std::map<std::pair<int, std::string>, int> indices_;
    std::map<std::pair<int, std::string>, int> by_value_;
};

Schedule match_rows(const std::vector<ScheduleRow>& rows, const Problem& problem,
                    const Source& source) {
    const Instance& instance = problem.instance;
    LabelIndex jobs;
    LabelIndex operations;
    LabelIndex machines;
    for (int job = 0; job < instance.job_count(); ++job) {
        jobs.add(0, job_label(problem, job), job);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        operations.add(instance.job_of(operation), operation_label(problem, operation), operation);
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        machines.add(0, machine_label(problem, machine), machine);
    }

    Schedule schedule(instance.operation_count());
    std::vector<int> lines(schedule.size());
    for (const ScheduleRow& row : rows) {
        const auto mismatch = [&](const std::string& complaint) {
            return ScheduleMismatch(
                source.at(row.line, fmt::format("job {} operation {} {}", excerpt(row.job),
                                                excerpt(row.operation), complaint)));
        };
        const int operation = operations.find(jobs.find(0, row.job), row.operation);
        if (operation < 0) {
            throw mismatch("is not in the instance");
        }
        if (const int earlier = std::exchange(lines[operation], row.line); earlier != 0) {
            throw mismatch(fmt::format("is scheduled twice, first in line {}", earlier));
        }
        const int machine = machines.find(0, row.machine);
        if (machine < 0) {
            throw mismatch(fmt::format("cannot run on machine {}", excerpt(row.machine)));
        }
        const int decimals = problem.labels.decimals;
        if (row.start.places <= decimals && row.end.places > decimals) {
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
    return read_result_json(source, decimals);
}

/// Completes the document's result, also with what a Result promises and a file may lack.
void add_schedule(ResultDocument& document, const Problem& problem, const Source& source) {
    Result& result = document.claimed.result;
    result.schedule = match_rows(document.rows, problem, source);
    if (!document.has_makespan) {
        result.makespan = makespan_of(result.schedule);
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
    NamedRows rows(source);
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

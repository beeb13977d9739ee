#include "io/results/row_matching.hpp"

#include "io/instances/named_row_builder.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace flexshop::io {
namespace {

/// Finds a job, an operation or a machine by what a result calls it: by its exact name, or else as
/// a spreadsheet may have changed it, such as 7 for 007. Gives -1 for what is unknown.
class LabelIndex {
public:
    LabelIndex(const Problem& problem, const RowLabels& row_labels)
        : instance_(problem.instance), labels_(problem.labels), row_labels_(row_labels) {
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
    [[nodiscard]] int machine(const ScheduleRow& row) {
        const auto [found, is_new] = machines_.try_emplace(row.machine);
        if (is_new) {
            found->second = find(machines_group, row.machine);
        }
        return found->second;
    }

private:
    /// Each job's operations are the group of that job's index.
    static constexpr int jobs_group = -1;
    static constexpr int machines_group = -2;
    using Indices = std::map<std::pair<int, std::string>, int>;

    [[nodiscard]] int counted(LabelKey key, int first, int count) const {
        const std::int64_t number =
            key >= 0 ? key : parse_whole(trim(row_labels_.text_of(key))).value_or(0);
        return number >= 1 && number <= count ? first + static_cast<int>(number) - 1 : -1;
    }

    void add(int group, const std::string& label, int index) {
        exact_.try_emplace({group, label}, index);
        if (const auto [found, added] = loose_.try_emplace({group, typing_key(label)}, index);
            !added) {
            found->second = -1;
        }
    }

    [[nodiscard]] int find(int group, LabelKey key) const {
        const std::string label = row_labels_.text_of(key);
        if (const auto found = exact_.find({group, label}); found != exact_.end()) {
            return found->second;
        }
        const auto found = loose_.find({group, typing_key(label)});
        return found == loose_.end() ? -1 : found->second;
    }

    const Instance& instance_;
    const Labels& labels_;
    const RowLabels& row_labels_;
    std::unordered_map<LabelKey, int> machines_;
    Indices exact_;
    Indices loose_;
};

Schedule match_rows(const ScheduleRows& read, const Problem& problem, const Source& source) {
    const Instance& instance = problem.instance;
    LabelIndex index(problem, read.labels);
    const auto quoted = [&](LabelKey key) { return excerpt(read.labels.text_of(key)); };
    Schedule schedule(instance.operation_count());
    std::vector<int> lines(schedule.size());
    for (const ScheduleRow& row : read.rows) {
        const auto mismatch = [&](const std::string& complaint) {
            return ScheduleMismatch(
                source.at(row.line, fmt::format("job {} operation {} {}", quoted(row.job),
                                                quoted(row.operation), complaint)));
        };
        const int operation = index.operation(row);
        if (operation < 0) {
            throw mismatch("is not in the instance");
        }
        if (const int earlier = std::exchange(lines[operation], row.line); earlier != 0) {
            throw mismatch(
                fmt::format("is scheduled twice, first in {}", source.line_name(earlier)));
        }
        const int machine = index.machine(row);
        if (machine < 0) {
            throw mismatch(fmt::format("cannot run on machine {}", quoted(row.machine)));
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

} // namespace

void add_schedule(ResultDocument& document, const Problem& problem, const Source& source) {
    Result& result = document.claimed.result;
    result.schedule = match_rows(document.schedule, problem, source);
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

Problem problem_of_rows(const ResultDocument& document, const Source& source) {
    // Named operations follow each other as they ran, but jobs keep the order of the file.
    std::map<LabelKey, int> job_order;
    std::vector<std::tuple<int, Time, Time, std::size_t>> sorted;
    for (const ScheduleRow& row : document.schedule.rows) {
        const Time start = result_ticks(row.start, document.decimals, source, row.line);
        const Time end = result_ticks(row.end, document.decimals, source, row.line);
        if (start < 0 || end < start || end > limits::max_horizon) {
            source.fail(row.line, fmt::format("an operation cannot run from {} to {}",
                                              format_time(start, document.decimals),
                                              format_time(end, document.decimals)));
        }
        const int job = job_order.try_emplace(row.job, job_order.size()).first->second;
        sorted.emplace_back(job, start, end, sorted.size());
    }
    std::sort(sorted.begin(), sorted.end());
    const RowLabels& labels = document.schedule.labels;
    NamedRowBuilder rows(source);
    for (const auto& [job, start, end, index] : sorted) {
        const ScheduleRow& row = document.schedule.rows[index];
        rows.add(labels.text_of(row.job), labels.text_of(row.operation),
                 labels.text_of(row.machine), {end - start, document.decimals}, row.line);
    }
    return rows.finish(/*refuse_near_duplicates=*/false);
}

} // namespace flexshop::io

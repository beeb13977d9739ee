#pragma once

#include "flexshop/model/problem.hpp"
#include "io/results/schedule_rows.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <map>
#include <unordered_map>
#include <utility>

namespace flexshop::io {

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

} // namespace flexshop::io

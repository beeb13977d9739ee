#include "flexshop/model/lateness.hpp"

#include <algorithm>
#include <utility>

namespace flexshop {

int jobs_with_due_dates(const Instance& instance) {
    return static_cast<int>(std::ranges::count_if(
        instance.constraints().jobs, [](const JobTerms& job) { return job.due.has_value(); }));
}

std::vector<LateJob> late_jobs(const Instance& instance, const Schedule& schedule) {
    const std::vector<Time> ends = job_ends(instance, schedule);
    std::vector<LateJob> late;
    for (int job = 0; job < instance.job_count(); ++job) {
        if (const auto due = instance.job_terms(job).due; due && ends[job] > *due) {
            late.push_back({job, *due, ends[job]});
        }
    }
    std::ranges::sort(late, {},
                      [](const LateJob& each) { return std::pair(each.due - each.end, each.job); });
    return late;
}

} // namespace flexshop

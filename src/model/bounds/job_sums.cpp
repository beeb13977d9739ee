#include "model/bounds/bounds.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>

namespace flexshop::bounds {
namespace {

struct CostlyJob {
    Time weight = 0;
    /// When its cost begins to run.
    Time due = 0;
    Time work = 0;
};

/// All machines together work no faster than one that has the sum of their speeds, and on that one
/// Smith's order is the best. A job costs at least its weight times its end less its due date.
Time pooled_machine_bound(std::vector<CostlyJob> jobs, int machines) {
    using Wide = boost::multiprecision::int128_t;
    std::sort(jobs.begin(), jobs.end(), [](const CostlyJob& a, const CostlyJob& b) {
        return Wide(a.work) * b.weight < Wide(b.work) * a.weight;
    });
    Wide sum = 0;
    Time work = 0;
    for (const CostlyJob& job : jobs) {
        work += job.work;
        sum += Wide(job.weight) * (work / machines - job.due);
    }
    return sum > 0 ? static_cast<Time>(sum) : 0;
}

} // namespace

Time job_sum_bound(const Instance& instance, const Margins& margins) {
    std::vector<CostlyJob> jobs;
    Time alone = 0;
    for (int index = 0; index < instance.job_count(); ++index) {
        const JobTerms& terms = instance.job_terms(index);
        const auto due = instance.objective() == Objective::flow_time ? terms.release : terms.due;
        if (!due || terms.weight == 0) {
            continue;
        }
        CostlyJob& job = jobs.emplace_back(CostlyJob{terms.weight, *due});
        Time earliest_end = 0;
        for (int operation = instance.first_operation(index);
             operation <= instance.last_operation(index); ++operation) {
            earliest_end = std::max(earliest_end, margins.earliest_end[operation]);
            job.work += instance.shortest_duration(operation);
        }
        alone += job.weight * std::max<Time>(0, earliest_end - job.due);
    }
    return std::max(alone, pooled_machine_bound(std::move(jobs), instance.machine_count()));
}

} // namespace flexshop::bounds

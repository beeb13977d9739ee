#include "cli/shop_text.hpp"

#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::cli {

std::string late_job_lines(const Problem& problem, const Schedule& schedule) {
    constexpr std::size_t most_listed = 50;
    const int dated = jobs_with_due_dates(problem.instance);
    if (dated == 0) {
        return "";
    }
    const Labels& labels = problem.labels;
    const std::vector<LateJob> late = late_jobs(problem.instance, schedule);
    std::string text = fmt::format("late jobs    {} of {} with a due date\n", late.size(), dated);
    for (const LateJob& job : std::span(late).first(std::min(late.size(), most_listed))) {
        text += fmt::format(
            "             {}: {}{}{} late, due {}, ends {}\n", job_label(problem, job.job),
            format_time(job.end - job.due, labels.decimals), labels.time_unit.empty() ? "" : " ",
            labels.time_unit, format_moment(job.due, labels), format_moment(job.end, labels));
    }
    if (late.size() > most_listed) {
        text += fmt::format("             and {} more, which a JSON result lists\n",
                            late.size() - most_listed);
    }
    return text;
}

std::string due_date_advice(const Problem& problem) {
    return problem.instance.objective() == Objective::makespan &&
                   jobs_with_due_dates(problem.instance) > 0
               ? "note         the makespan ignores due dates; --objective tardiness aims at them\n"
               : "";
}

} // namespace flexshop::cli

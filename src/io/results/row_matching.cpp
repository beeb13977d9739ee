#include "io/results/row_matching.hpp"

#include "flexshop/model/dates.hpp"
#include "io/results/label_index.hpp"
#include "io/sheets/routing/named_row_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace flexshop::io {
namespace {

Schedule match_rows(const ScheduleRows& read, const Problem& problem, const Source& source) {
    const Instance& instance = problem.instance;
    LabelIndex index(problem, read.labels);
    Schedule schedule(instance.operation_count());
    std::vector<int> lines(schedule.size());
    for (const ScheduleRow& row : read.rows) {
        const auto mismatch = [&](const std::string& complaint) {
            return ScheduleMismatch(source.at(row.line, read.name_of(row) + ' ' + complaint));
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
            throw mismatch("cannot run on machine " + excerpt(read.labels.text_of(row.machine)));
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

/// Rounds down, which leaves a bound a bound.
void rescale_values(Result& result, int from_decimals, int to_decimals) {
    const auto rescale = [&](Time& value) {
        value = truncated({value, from_decimals}, to_decimals).digits;
        for (int decimals = from_decimals; decimals < to_decimals; ++decimals) {
            value = std::clamp(value, -limits::max_value / 10, limits::max_value / 10) * 10;
        }
    };
    const auto rescale_all = [&](auto& steps) {
        for (auto& step : steps) {
            rescale(step.makespan);
        }
    };
    rescale(result.lower_bound);
    for (BoundRise& rise : result.bounds) {
        rescale(rise.bound);
    }
    if (auto& certified = result.certified_bound) {
        rescale(*certified);
    }
    if (auto& target = result.settings.limits.target) {
        rescale(*target);
    }
    rescale_all(result.improvements);
    for (RankReport& rank : result.ranks) {
        rescale_all(rank.improvements);
        rescale_all(rank.arrivals);
    }
}

Time value_under(Objective objective, const Problem& problem, const Schedule& schedule) {
    if (objective == Objective::makespan) {
        return makespan_of(schedule);
    }
    return objective == problem.instance.objective()
               ? objective_value(problem.instance, schedule)
               : objective_value(with_objective(problem, objective).instance, schedule);
}

/// Another solver may mean anything by "value", unless it or the instance has an objective.
void add_value(ResultDocument& document, const Problem& problem) {
    Result& result = document.claimed.result;
    result.objective = document.objective.value_or(problem.instance.objective());
    const int decimals = value_decimals(problem.labels, result.objective);
    rescale_values(result, document.value_decimals, decimals);
    const Time value = value_under(result.objective, problem, result.schedule);
    result.weighted_sum = result.objective == Objective::makespan ? 0 : value;
    if (document.value.empty() || (!document.objective && problem.instance.is_plain()) ||
        document.value == format_time(value, decimals)) {
        return;
    }
    const auto claim = parse_decimal(document.value);
    if (!claim || to_ticks(*claim, decimals) != value) {
        document.claimed.false_value =
            fmt::format("the result claims a value of {}, but the schedule's {} is {}",
                        claim ? document.value : excerpt(document.value),
                        to_string(result.objective), format_time(value, decimals));
    }
}

void add_dates(ResultDocument& document, const Labels& labels) {
    if (const auto before = document.freeze_before) {
        const auto ticks = to_ticks(*before, labels.decimals);
        if (!ticks || *ticks < 0 || *ticks > limits::max_horizon) {
            throw ScheduleMismatch(fmt::format("{}: it is frozen before {}, which is no time of "
                                               "the instance",
                                               document.source.path,
                                               format_time(before->digits, before->places)));
        }
        document.claimed.freeze_before = ticks;
    }
    if (document.start && labels.start &&
        (document.start != labels.start || document.time_unit != labels.time_unit)) {
        document.claimed.warnings.push_back(
            fmt::format("{} counts {} from {}, but is read as {} from {}, like the instance",
                        document.source.path, document.time_unit, format_date(*document.start),
                        labels.time_unit, format_date(*labels.start)));
    }
}

} // namespace

void add_schedule(ResultDocument& document, const Problem& problem) {
    Result& result = document.claimed.result;
    result.schedule = match_rows(document.schedule, problem, document.source);
    result.makespan = makespan_of(result.schedule);
    if (const auto claim = document.makespan) {
        const auto ticks = to_ticks(*claim, problem.labels.decimals);
        if (!ticks) {
            throw ScheduleMismatch(
                fmt::format("{}: the result claims a makespan of {}, but the schedule ends at {}",
                            document.source.path, format_time(claim->digits, claim->places),
                            format_time(result.makespan, problem.labels.decimals)));
        }
        result.makespan = *ticks;
    }
    add_value(document, problem);
    add_dates(document, problem.labels);
    if (result.improvements.empty()) {
        result.improvements.push_back({result.seconds, result.value()});
    }
}

Problem problem_of_rows(const ResultDocument& document) {
    const Source& source = document.source;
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

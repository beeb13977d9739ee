#include "report/gantt_page.hpp"

#include "flexshop/model/dates.hpp"
#include "flexshop/report/critical_path.hpp"
#include "flexshop/report/gantt.hpp"
#include "report/assets.hpp"
#include "report/gantt_marks.hpp"
#include "report/gantt_rows.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop {
namespace {

/// The list of value_at(0) to value_at(count - 1).
template <typename ValueAt> std::string numbers_by_index(int count, ValueAt value_at) {
    std::vector<Time> values(count);
    for (int index = 0; index < count; ++index) {
        values[index] = value_at(index);
    }
    return page::numbers(values);
}

std::string colour_json(const palette::Colour& colour) {
    return page::object(
        {{"fill", markup::json_string(colour.fill)}, {"ink", markup::json_string(colour.ink)}});
}

std::string machine_json(const GanttRow& row) {
    return page::object({{"label", markup::json_string(row.label)},
                         {"busy", page::number(row.busy)},
                         {"available", page::number(row.available)},
                         {"operations", page::numbers(row.operations)}});
}

std::string improvement_json(const Improvement& improvement) {
    return page::tuple({page::number(improvement.seconds, 4), page::number(improvement.makespan)});
}

std::string arrival_json(const Arrival& arrival) {
    return page::tuple({page::number(arrival.seconds, 4), page::number(arrival.makespan),
                        page::number(arrival.from_rank)});
}

std::string rank_json(const RankReport& rank) {
    const std::array counts{rank.generations,   rank.iterations,        rank.evaluations,
                            rank.migrants_sent, rank.migrants_received, rank.migrants_accepted};
    return page::object({{"refiner", markup::json_string(rank.refiner)},
                         {"counts", page::numbers(counts)},
                         {"improvements", page::list(rank.improvements, improvement_json)},
                         {"arrivals", page::list(rank.arrivals, arrival_json)}});
}

/// Empty for a result that holds only a schedule: its settings are mere defaults.
std::string run_facts_json(const Result& result) {
    if (result.improvements.empty() || (result.ranks.empty() && result.seconds == 0)) {
        return "[]";
    }
    const Settings& settings = result.settings;
    std::string stopped_by(to_string(result.stopped_by));
    std::replace(stopped_by.begin(), stopped_by.end(), '_', ' ');
    std::string parameters;
    for (const auto& [name, value] : settings.parameters) {
        parameters += fmt::format("{}{}={}", parameters.empty() ? "" : ", ", name, value);
    }
    return page::tuple({
        page::fact("Algorithm", settings.algorithm),
        page::fact("Seed", std::to_string(settings.seed)),
        page::fact("Time", fmt::format("{:.3f} s, with the best schedule after {:.3f} s",
                                       result.seconds, result.seconds_to_best())),
        page::fact("Stopped by", result.stopped_by == StopReason::running
                                     ? "nothing yet: this is a checkpoint"
                                     : stopped_by),
        page::fact("Topology", result.ranks.size() > 1 ? settings.migration.topology : "none"),
        page::fact("Parameters", parameters.empty() ? "none" : parameters),
    });
}

std::string periods_json(const std::vector<Period>& periods) {
    return page::list(periods, [](const Period& period) {
        return page::numbers(std::array{period.begin, period.end});
    });
}

/// When its job, its predecessors and their waits would have let the operation start.
Time ready_time(const Instance& instance, const Schedule& schedule, int operation) {
    Time ready = instance.job_terms(instance.job_of(operation)).release;
    for (const int earlier : instance.predecessors(operation)) {
        ready = std::max(ready, schedule[earlier].end + instance.operation_terms(earlier).wait);
    }
    return ready;
}

/// Its lists are empty where the shop has no such constraint.
std::string shop_json(const Problem& problem, const Schedule& schedule) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const GanttMarks marks(problem, schedule);
    const int with_setups = static_cast<int>(marks.setups.size());
    const auto job_json = [&](const JobTerms& job) {
        return page::tuple({std::to_string(job.release),
                            job.due ? std::to_string(*job.due) : "null",
                            markup::json_string(format_time(job.weight, labels.weight_decimals))});
    };
    return page::object({
        {"isPlain", instance.is_plain() ? "true" : "false"},
        {"span", page::number(marks.span)},
        {"start", labels.start ? std::to_string(*labels.start) : "null"},
        {"unit", markup::json_string(labels.time_unit)},
        {"unitSeconds", page::number(seconds_per_unit(labels.time_unit).value_or(1))},
        {"frozenBefore", page::number(instance.constraints().freeze.before)},
        {"colours", page::object({{"offShift", markup::json_string(palette::off_shift)},
                                  {"downtime", markup::json_string(palette::downtime)},
                                  {"setup", markup::json_string(palette::setup)},
                                  {"late", markup::json_string(palette::late)}})},
        {"jobs", page::list(instance.constraints().jobs, job_json)},
        {"unavailable", page::list(marks.unavailable, periods_json)},
        {"downtime", page::list(marks.downtime, periods_json)},
        {"familyNames", page::strings(labels.family_names)},
        {"family",
         numbers_by_index(with_setups,
                          [&](int index) { return instance.operation_terms(index).family; })},
        {"setups",
         page::list(
             marks.setups,
             [](const io::PlannedSetup& setup) {
                 return page::numbers(std::array<Time, 3>{setup.begin, setup.duration, setup.from});
             })},
        {"ready",
         numbers_by_index(instance.is_plain() ? 0 : instance.operation_count(),
                          [&](int index) { return ready_time(instance, schedule, index); })},
    });
}

} // namespace

page::Parts gantt_page_parts(const Problem& problem, const Result& result) {
    const Instance& instance = problem.instance;
    const Schedule& schedule = result.schedule;
    const int operations = instance.operation_count();
    const int with_choices = instance.option_count() > operations ? operations : 0;
    return {
        .title = fmt::format("{}: {}", problem.name, value_in_words(problem, result)),
        .kind = "gantt",
        .json = page::object({
            {"name", markup::json_string(problem.name)},
            {"decimals", page::number(problem.labels.decimals)},
            {"makespan", page::number(result.makespan)},
            {"objective", markup::json_string(to_string(result.objective))},
            {"value", page::number(result.value())},
            {"valueDecimals", page::number(value_decimals(problem.labels, result.objective))},
            {"lowerBound", page::number(result.lower_bound)},
            {"optimal", result.optimal() ? "true" : "false"},
            {"shop", shop_json(problem, schedule)},
            {"colours", page::list(palette::colours, colour_json)},
            {"distinctJobs", page::number(palette::distinct_jobs)},
            {"declaredMachines", page::number(problem.labels.declared_machines)},
            {"jobNames", page::strings(problem.labels.job_names)},
            {"operationNames", page::strings(problem.labels.operation_names)},
            {"jobLengths", numbers_by_index(instance.job_count(),
                                            [&](int job) { return instance.job_length(job); })},
            {"machines", page::list(gantt_rows(problem, schedule), machine_json)},
            {"start",
             numbers_by_index(operations, [&](int index) { return schedule[index].start; })},
            {"duration", numbers_by_index(operations,
                                          [&](int index) {
                                              return schedule[index].end - schedule[index].start;
                                          })},
            {"choices",
             numbers_by_index(with_choices,
                              [&](int index) { return std::ssize(instance.options(index)); })},
            {"shortest",
             numbers_by_index(with_choices,
                              [&](int index) { return instance.shortest_duration(index); })},
            {"critical", page::numbers(trace_critical_path(instance, schedule))},
            {"run", run_facts_json(result)},
            {"seconds", page::number(result.seconds, 4)},
            {"improvements", page::list(result.improvements, improvement_json)},
            {"ranks", page::list(result.ranks, rank_json)},
        }),
    };
}

std::string gantt_page(const Problem& problem, const Result& result) {
    page::Parts parts = gantt_page_parts(problem, result);
    parts.style = page::inline_style();
    parts.script = page::inline_script(assets::gantt_script);
    return page::assemble(parts);
}

} // namespace flexshop

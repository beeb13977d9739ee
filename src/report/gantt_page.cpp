#include "report/gantt_page.hpp"

#include "flexshop/report/critical_path.hpp"
#include "flexshop/report/gantt.hpp"
#include "report/assets.hpp"
#include "report/gantt_rows.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <algorithm>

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

} // namespace

page::Parts gantt_page_parts(const Problem& problem, const Result& result) {
    const Instance& instance = problem.instance;
    const Schedule& schedule = result.schedule;
    const int operations = instance.operation_count();
    const int with_choices = instance.option_count() > operations ? operations : 0;
    return {
        .title = fmt::format("{}: makespan {}", problem.name,
                             format_time(result.makespan, problem.labels.decimals)),
        .kind = "gantt",
        .json = page::object({
            {"name", markup::json_string(problem.name)},
            {"decimals", page::number(problem.labels.decimals)},
            {"makespan", page::number(result.makespan)},
            {"lowerBound", page::number(result.lower_bound)},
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

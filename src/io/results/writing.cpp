#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/version.hpp"
#include "io/results/result_formats.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

namespace flexshop::io {
namespace {

/// A name that is a plain number is written as one, as long as every JSON reader keeps it exact.
std::string json_label(std::string_view label) {
    const auto number = label.size() <= 15 ? parse_whole(label) : std::nullopt;
    return number && std::to_string(*number) == label ? std::string(label) : json_string(label);
}

std::string json_real(double value) {
    return std::isfinite(value) ? fmt::format("{}", value) : "null";
}

std::string json_seconds(double seconds) {
    return json_real(std::round(seconds * 1e6) / 1e6);
}

template <typename Items, typename Format>
std::string joined(const Items& items, const Format& format, std::string_view separator = ", ") {
    std::string text;
    for (const auto& item : items) {
        text += text.empty() ? "" : separator;
        text += format(item);
    }
    return text;
}

std::string json_improvements(const std::vector<Improvement>& improvements, int decimals) {
    return joined(improvements, [&](const Improvement& improvement) {
        return fmt::format(R"({{"seconds": {}, "makespan": {}}})",
                           json_seconds(improvement.seconds),
                           format_time(improvement.makespan, decimals));
    });
}

std::string json_rank(const RankReport& report, std::ptrdiff_t rank, int decimals) {
    const std::string arrivals = joined(report.arrivals, [&](const Arrival& arrival) {
        return fmt::format(R"({{"seconds": {}, "from_rank": {}, "makespan": {}}})",
                           json_seconds(arrival.seconds), arrival.from_rank,
                           format_time(arrival.makespan, decimals));
    });
    return fmt::format(R"(
    {{"rank": {}, "refiner": {}, "generations": {}, "iterations": {}, "evaluations": {},
     "migrants_sent": {}, "migrants_received": {}, "migrants_accepted": {},
     "improvements": [{}],
     "arrivals": [{}]}})",
                       rank, json_string(report.refiner), report.generations, report.iterations,
                       report.evaluations, report.migrants_sent, report.migrants_received,
                       report.migrants_accepted, json_improvements(report.improvements, decimals),
                       arrivals);
}

std::string json_settings(const Settings& settings, int decimals) {
    const Limits& stop = settings.limits;
    const MigrationSettings& migration = settings.migration;
    const std::string parameters = joined(settings.parameters, [](const auto& parameter) {
        return json_string(parameter.first) + ": " + json_real(parameter.second);
    });
    return fmt::format(R"(  "refiners": [{}],
  "parameters": {{{}}},
  "limits": {{"seconds": {}, "generations": {}, "target": {}}},
  "migration": {{"topology": {}, "interval": {}, "migrants": {}, "replacement": {}, "deterministic": {}}},
)",
                       joined(settings.refiners, json_string), parameters,
                       stop.seconds ? json_real(*stop.seconds) : "null",
                       stop.generations ? std::to_string(*stop.generations) : "null",
                       stop.target ? format_time(*stop.target, decimals) : "null",
                       json_string(migration.topology), migration.interval, migration.migrants,
                       json_string(migration.replacement), migration.deterministic);
}

std::string json_known(const std::string& fingerprint, Time makespan, int decimals) {
    const auto known = find_known(fingerprint);
    if (!known) {
        return "  \"known\": null,\n  \"gap\": null,\n";
    }
    const double gap = gap_percent(static_cast<double>(makespan) / std::pow(10.0, decimals),
                                   static_cast<double>(known->upper));
    return fmt::format(R"(  "known": {{"name": {}, "lower": {}, "upper": {}, "source": {}}},
  "gap": {},
)",
                       json_string(known->name),
                       known->lower ? std::to_string(*known->lower) : "null", known->upper,
                       json_string(known->source), json_real(gap));
}

/// The text before a row's job, operation, machine, start and end, and the text after them.
using RowLayout = std::array<std::string_view, 6>;

/// The bulk of a result, written once a second: numbers go straight into `text`.
void append_rows(std::string& text, const Problem& problem, const Schedule& schedule,
                 const RowLayout& layout, std::string (*quote)(std::string_view)) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const auto append_number = [&](std::int64_t number, int decimals) {
        if (decimals > 0) {
            text += format_time(number, decimals);
            return;
        }
        std::array<char, 20> digits{};
        char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
        text.append(digits.data(), end - digits.data());
    };
    const auto append_label = [&](const auto& names, int index, std::int64_t number) {
        if (names.empty()) {
            append_number(number, 0);
        } else {
            text += quote(names.at(index));
        }
    };
    text.reserve(text.size() + 96 * schedule.size());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Placement& placed = schedule.at(operation);
        const int job = instance.job_of(operation);
        text += layout[0];
        append_label(labels.job_names, job, job + 1);
        text += layout[1];
        append_label(labels.operation_names, operation, instance.index_in_job(operation) + 1);
        text += layout[2];
        append_label(labels.machine_names, placed.machine,
                     labels.machine_names.empty() ? labels.machine_numbers.at(placed.machine) : 0);
        text += layout[3];
        append_number(placed.start, labels.decimals);
        text += layout[4];
        append_number(placed.end, labels.decimals);
        text += layout[5];
    }
}

} // namespace

std::string format_result_json(const Problem& problem, const std::string& fingerprint,
                               const Result& result) {
    const Instance& instance = problem.instance;
    const int decimals = problem.labels.decimals;
    std::string text = fmt::format(
        R"({{
  "format_version": {},
  "version": {},
  "instance": {{"name": {}, "fingerprint": "{}", "jobs": {}, "machines": {}, "operations": {}}},
  "algorithm": {},
  "seed": {},
  "ranks": {},
  "makespan": {},
  "lower_bound": {},
  "status": "{}",
  "stopped_by": "{}",
  "seconds": {},
  "seconds_to_best": {},
)",
        result_format_version, json_string(version()), json_string(problem.name), fingerprint,
        instance.job_count(),
        std::max<std::int64_t>(problem.labels.declared_machines, instance.machine_count()),
        instance.operation_count(), json_string(result.settings.algorithm), result.settings.seed,
        std::max<std::size_t>(result.ranks.size(), 1), format_time(result.makespan, decimals),
        format_time(result.lower_bound, decimals), result.optimal() ? "optimal" : "feasible",
        to_string(result.stopped_by), json_seconds(result.seconds),
        json_seconds(result.seconds_to_best()));
    text += json_known(fingerprint, result.makespan, decimals);
    text += json_settings(result.settings, decimals);
    const auto format_rank = [&](const RankReport& report) {
        return json_rank(report, &report - result.ranks.data(), decimals);
    };
    text += fmt::format(
        "  \"improvements\": [{}],\n  \"rank_reports\": [{}\n  ],\n  \"schedule\": [",
        json_improvements(result.improvements, decimals), joined(result.ranks, format_rank, ","));
    append_rows(text, problem, result.schedule,
                {"\n    {\"job\": ", ", \"operation\": ", ", \"machine\": ", ", \"start\": ",
                 ", \"end\": ", "},"},
                json_label);
    text.pop_back();
    text += "\n  ]\n}\n";
    return text;
}

std::string format_result_csv(const Problem& problem, const Result& result) {
    std::string text = "job,operation,machine,start,end\n";
    append_rows(text, problem, result.schedule, {"", ",", ",", ",", ",", "\n"}, csv_field);
    return text;
}

} // namespace flexshop::io

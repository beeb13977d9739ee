#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/model/version.hpp"
#include "io/results/plan_table.hpp"
#include "io/results/result_formats.hpp"
#include "io/shop/shop_file.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <fmt/ranges.h>
#include <utility>

namespace flexshop::io {
namespace {

/// A name that is a plain number is written as one, as long as every JSON reader keeps it exact.
std::string json_label(std::string_view label) {
    const auto number = label.size() <= 15 ? parse_whole(label) : std::nullopt;
    return number && std::to_string(*number) == label ? std::string(label) : json_string(label);
}

using QuoteLabel = std::string (*)(std::string_view);

QuoteLabel json_quoting(const Labels& labels) {
    return labels.names_are_text ? json_string : json_label;
}

/// How the steps of a run give their values.
struct ValueStyle {
    std::string_view key;
    int decimals = 0;
};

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

std::string json_improvements(const std::vector<Improvement>& improvements, ValueStyle style) {
    return joined(improvements, [&](const Improvement& improvement) {
        return fmt::format(R"({{"seconds": {}, "{}": {}}})", json_seconds(improvement.seconds),
                           style.key, format_time(improvement.makespan, style.decimals));
    });
}

std::string json_rank(const RankReport& report, std::ptrdiff_t rank, ValueStyle style) {
    const std::string arrivals = joined(report.arrivals, [&](const Arrival& arrival) {
        return fmt::format(R"({{"seconds": {}, "from_rank": {}, "{}": {}}})",
                           json_seconds(arrival.seconds), arrival.from_rank, style.key,
                           format_time(arrival.makespan, style.decimals));
    });
    return fmt::format(R"(
    {{"rank": {}, "refiner": {}, "generations": {}, "iterations": {}, "evaluations": {},
     "migrants_sent": {}, "migrants_received": {}, "migrants_accepted": {},
     "improvements": [{}],
     "arrivals": [{}]}})",
                       rank, json_string(report.refiner), report.generations, report.iterations,
                       report.evaluations, report.migrants_sent, report.migrants_received,
                       report.migrants_accepted, json_improvements(report.improvements, style),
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

std::string json_dates(const Problem& problem, const Result& result) {
    const Labels& labels = problem.labels;
    std::string text;
    if (labels.start) {
        text = fmt::format(
            "  \"time_unit\": \"{}\",\n  \"start_date\": \"{}\",\n  \"end_date\": \"{}\",\n",
            labels.time_unit, format_date(*labels.start), format_moment(result.makespan, labels));
    }
    if (const Time before = problem.instance.constraints().freeze.before; before > 0) {
        text += fmt::format("  \"freeze_before\": {},\n", format_time(before, labels.decimals));
    }
    return text;
}

std::string json_late_jobs(const Problem& problem, const Schedule& schedule) {
    if (jobs_with_due_dates(problem.instance) == 0) {
        return "";
    }
    const Labels& labels = problem.labels;
    const auto format_job = [&](const LateJob& late) {
        return fmt::format(R"({}    {{"job": {}, "due": {}, "end": {}, "late": {}{}}})", '\n',
                           json_quoting(labels)(job_label(problem, late.job)),
                           format_time(late.due, labels.decimals),
                           format_time(late.end, labels.decimals),
                           format_time(late.end - late.due, labels.decimals),
                           labels.start ? fmt::format(R"(, "due_date": "{}", "end_date": "{}")",
                                                      format_moment(late.due, labels),
                                                      format_moment(late.end, labels))
                                        : "");
    };
    return fmt::format("  \"late_jobs\": [{}],\n",
                       joined(late_jobs(problem.instance, schedule), format_job, ","));
}

struct RowLayout {
    /// The text before a row's job, operation, machine, start and end.
    std::array<std::string_view, 5> fields;
    /// Before, between and after the two dates, in a shop that has a start date.
    std::array<std::string_view, 3> dates;
    std::string_view end;
};

/// Gathers small pieces of text into parts that are worth a call to the system.
class PartBuffer {
public:
    explicit PartBuffer(const TakeText& take) : take_(take), part_(part_bytes, '\0') {}

    void add(std::string_view text) {
        if (text.size() > part_bytes - size_) {
            flush();
        }
        if (text.size() > part_bytes) {
            take_(text);
        } else {
            size_ += text.copy(part_.data() + size_, text.size());
        }
    }

    void add(std::int64_t number, int decimals) {
        constexpr std::size_t most_digits = 20;
        if (decimals > 0 || most_digits > part_bytes - size_) {
            add(format_time(number, decimals));
        } else {
            char* const start = part_.data() + size_;
            size_ += std::to_chars(start, start + most_digits, number).ptr - start;
        }
    }

    void flush() { take_({part_.data(), std::exchange(size_, 0)}); }

private:
    static constexpr std::size_t part_bytes = 1 << 20;

    const TakeText& take_;
    std::string part_;
    std::size_t size_ = 0;
};

void add_rows(PartBuffer& text, const Problem& problem, const Schedule& schedule,
              const RowLayout& layout, std::string_view between_rows, QuoteLabel quote) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const auto add_label = [&](const auto& names, int index, std::int64_t number) {
        if (names.empty()) {
            text.add(number, 0);
        } else {
            text.add(quote(names.at(index)));
        }
    };
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Placement& placed = schedule.at(operation);
        const int job = instance.job_of(operation);
        text.add(operation == 0 ? "" : between_rows);
        text.add(layout.fields[0]);
        add_label(labels.job_names, job, job + 1);
        text.add(layout.fields[1]);
        add_label(labels.operation_names, operation, instance.index_in_job(operation) + 1);
        text.add(layout.fields[2]);
        add_label(labels.machine_names, placed.machine,
                  labels.machine_names.empty() ? labels.machine_numbers.at(placed.machine) : 0);
        text.add(layout.fields[3]);
        text.add(placed.start, labels.decimals);
        text.add(layout.fields[4]);
        text.add(placed.end, labels.decimals);
        if (labels.start) {
            text.add(fmt::format("{}{}{}{}{}", layout.dates[0], format_moment(placed.start, labels),
                                 layout.dates[1], format_moment(placed.end, labels),
                                 layout.dates[2]));
        }
        text.add(layout.end);
    }
}

/// All that comes before the first row.
std::string json_head(const Problem& problem, const std::string& fingerprint,
                      const Result& result) {
    const Instance& instance = problem.instance;
    const int decimals = problem.labels.decimals;
    const ValueStyle style{result.objective == Objective::makespan ? "makespan" : "value",
                           value_decimals(problem.labels, result.objective)};
    std::string text = fmt::format(
        R"({{
  "format_version": {},
  "version": {},
  "instance": {{"name": {}, "fingerprint": "{}", "jobs": {}, "machines": {}, "operations": {}}},
  "algorithm": {},
  "seed": {},
  "ranks": {},
  "makespan": {},
  "objective": "{}",
  "value": {},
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
        to_string(result.objective), format_time(result.value(), style.decimals),
        format_time(result.lower_bound, style.decimals), result.optimal() ? "optimal" : "feasible",
        to_string(result.stopped_by), json_seconds(result.seconds),
        json_seconds(result.seconds_to_best()));
    text += json_dates(problem, result) + json_late_jobs(problem, result.schedule);
    text += json_known(fingerprint, result.makespan, decimals);
    text += json_settings(result.settings, style.decimals);
    if (!result.silent_ranks.empty()) {
        text += fmt::format("  \"silent_ranks\": [{}],\n", fmt::join(result.silent_ranks, ", "));
    }
    const auto format_rank = [&](const RankReport& report) {
        return json_rank(report, &report - result.ranks.data(), style);
    };
    text += fmt::format("  \"improvements\": [{}],\n  \"rank_reports\": [{}\n  ],\n",
                        json_improvements(result.improvements, style),
                        joined(result.ranks, format_rank, ","));
    if (!shop_extras(problem).empty()) {
        text += format_shop_as_run(problem, result.schedule);
    }
    return text + "  \"schedule\": [";
}

} // namespace

void write_result_json(const Problem& problem, const std::string& fingerprint, const Result& result,
                       const TakeText& take) {
    PartBuffer text(take);
    text.add(json_head(problem, fingerprint, result));
    add_rows(text, problem, result.schedule,
             {{"\n    {\"job\": ", ", \"operation\": ", ", \"machine\": ", ", \"start\": ",
               ", \"end\": "},
              {R"(, "start_date": ")", R"(", "end_date": ")", "\""},
              "}"},
             ",", json_quoting(problem.labels));
    text.add("\n  ]\n}\n");
    text.flush();
}

void write_result_csv(const Problem& problem, const Result& result, const TakeText& take) {
    if (problem.labels.start || !problem.instance.is_plain()) {
        write_plan_csv(problem, result.schedule, take);
        return;
    }
    PartBuffer text(take);
    text.add("job,operation,machine,start,end\n");
    add_rows(text, problem, result.schedule, {{"", ",", ",", ",", ","}, {}, "\n"}, "", csv_field);
    text.flush();
}

std::string format_result_json(const Problem& problem, const std::string& fingerprint,
                               const Result& result) {
    std::string text;
    write_result_json(problem, fingerprint, result, [&](std::string_view part) { text += part; });
    return text;
}

std::string format_result_csv(const Problem& problem, const Result& result) {
    std::string text;
    write_result_csv(problem, result, [&](std::string_view part) { text += part; });
    return text;
}

} // namespace flexshop::io

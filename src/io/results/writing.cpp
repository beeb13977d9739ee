#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/model/version.hpp"
#include "io/json/json_writer.hpp"
#include "io/results/plan_table.hpp"
#include "io/results/result_formats.hpp"
#include "io/shop/shop_file.hpp"

#include <algorithm>
#include <cmath>

namespace flexshop::io {
namespace {

/// Calls `take` with the name, or else the number, of a row's job, operation and machine.
template <typename Take>
void for_each_row_label(const Problem& problem, int operation, int machine, const Take& take) {
    const Labels& labels = problem.labels;
    const int job = problem.instance.job_of(operation);
    labels.job_names.empty() ? take("job", job + 1) : take("job", labels.job_names.at(job));
    labels.operation_names.empty() ? take("operation", problem.instance.index_in_job(operation) + 1)
                                   : take("operation", labels.operation_names.at(operation));
    labels.machine_names.empty() ? take("machine", labels.machine_numbers.at(machine))
                                 : take("machine", labels.machine_names.at(machine));
}

void add_csv_label(TextBuffer& text, std::int64_t number) {
    text.add_number(number);
}

void add_csv_label(TextBuffer& text, const std::string& name) {
    text.add(csv_field(name));
}

[[gnu::flatten]] void add_plain_csv(TextBuffer& text, const Problem& problem,
                                    const Schedule& schedule) {
    text.add("job,operation,machine,start,end\n");
    for (int operation = 0; operation < problem.instance.operation_count(); ++operation) {
        const auto [machine, start, end] = schedule.at(operation);
        for_each_row_label(problem, operation, machine, [&](const char*, const auto& label) {
            add_csv_label(text, label);
            text.add(",");
        });
        text.add_number(start, problem.labels.decimals);
        text.add(",");
        text.add_number(end, problem.labels.decimals);
        text.add("\n");
    }
}

class ResultJson {
public:
    ResultJson(const Problem& problem, const Result& result, const TakeText& take)
        : problem_(problem), labels_(problem.labels), result_(result), json_(take) {}

    void write(const std::string& fingerprint) {
        json_.open_object({2, 0})
            .member("format_version", result_format_version)
            .member("version", version());
        write_instance(fingerprint);
        write_outcome();
        write_dates();
        write_late_jobs();
        write_known(fingerprint);
        write_settings();
        if (!result_.silent_ranks.empty()) {
            json_.member("silent_ranks", result_.silent_ranks);
        }
        write_improvements(result_.improvements);
        write_bounds();
        json_.key("rank_reports")
            .list(result_.ranks, [&](const RankReport& report) { write_rank(report); }, {4, 2});
        if (!shop_extras(problem_).empty()) {
            write_shop_as_run(json_, problem_, result_.schedule);
        }
        write_schedule();
        json_.close();
    }

private:
    static double rounded(double seconds) { return std::round(seconds * 1e6) / 1e6; }
    [[nodiscard]] JsonTicks time(Time ticks) const { return {ticks, labels_.decimals}; }
    [[nodiscard]] JsonTicks value(Time ticks) const {
        return {ticks, value_decimals(labels_, result_.objective)};
    }
    [[nodiscard]] std::optional<JsonTicks> value(std::optional<Time> ticks) const {
        return ticks ? std::optional(value(*ticks)) : std::nullopt;
    }
    [[nodiscard]] std::string_view value_key() const {
        return result_.objective == Objective::makespan ? "makespan" : "value";
    }

    void write_label(std::int64_t number) { json_.value(number); }

    /// A name that is a plain number is written as one, as long as every JSON reader keeps it
    /// exact.
    void write_label(const std::string& name) {
        const auto number =
            !labels_.names_are_text && name.size() <= 15 ? parse_whole(name) : std::nullopt;
        number&& std::to_string(*number) == name ? json_.value(number) : json_.value(name);
    }

    void write_strategy(const RankReport& report) {
        if (!report.strategy.empty()) {
            json_.member("strategy", report.strategy);
        }
    }

    void write_instance(const std::string& fingerprint) {
        const Instance& instance = problem_.instance;
        json_.key("instance")
            .open_object()
            .member("name", problem_.name)
            .member("fingerprint", fingerprint)
            .member("jobs", instance.job_count())
            .member("machines",
                    std::max<std::int64_t>(labels_.declared_machines, instance.machine_count()))
            .member("operations", instance.operation_count())
            .close();
    }

    void write_outcome() {
        json_.member("algorithm", result_.settings.algorithm);
        if (!result_.ranks.empty()) {
            write_strategy(result_.ranks.front());
        }
        json_.member("seed", result_.settings.seed)
            .member("ranks", std::max<std::size_t>(result_.ranks.size(), 1))
            .member("makespan", time(result_.makespan))
            .member("objective", to_string(result_.objective))
            .member("value", value(result_.value()))
            .member("lower_bound", value(result_.lower_bound))
            .member("bound_by", to_string(result_.bound_by))
            .member("certified_bound", value(result_.certified_bound))
            .member("status", result_.optimal() ? "optimal" : "feasible")
            .member("stopped_by", to_string(result_.stopped_by))
            .member("seconds", rounded(result_.seconds))
            .member("seconds_to_best", rounded(result_.seconds_to_best()));
    }

    void write_dates() {
        if (labels_.start) {
            json_.member("time_unit", labels_.time_unit)
                .member("start_date", format_date(*labels_.start))
                .member("end_date", format_moment(result_.makespan, labels_));
        }
        if (const Time before = problem_.instance.constraints().freeze.before; before > 0) {
            json_.member("freeze_before", time(before));
        }
    }

    void write_late_jobs() {
        if (jobs_with_due_dates(problem_.instance) == 0) {
            return;
        }
        json_.key("late_jobs").open_list({4});
        for (const auto& [job, due, end] : late_jobs(problem_.instance, result_.schedule)) {
            json_.open_object().key("job");
            write_label(job_label(problem_, job));
            json_.member("due", time(due)).member("end", time(end)).member("late", time(end - due));
            if (labels_.start) {
                json_.member("due_date", format_moment(due, labels_))
                    .member("end_date", format_moment(end, labels_));
            }
            json_.close();
        }
        json_.close();
    }

    void write_known(const std::string& fingerprint) {
        const auto known = find_known(fingerprint);
        if (!known) {
            json_.member("known", nullptr).member("gap", nullptr);
            return;
        }
        json_.key("known")
            .open_object()
            .member("name", known->name)
            .member("lower", known->lower)
            .member("upper", known->upper)
            .member("source", known->source)
            .close()
            .member("gap", gap_percent(static_cast<double>(result_.makespan) /
                                           std::pow(10.0, labels_.decimals),
                                       static_cast<double>(known->upper)));
    }

    void write_settings() {
        const Settings& settings = result_.settings;
        const Limits& stop = settings.limits;
        json_.member("refiners", settings.refiners).member("parameters", settings.parameters);
        json_.member("prove", to_string(settings.prove));
        json_.key("limits")
            .open_object()
            .member("seconds", stop.seconds)
            .member("generations", stop.generations)
            .member("target", value(stop.target))
            .close();
        json_.key("migration")
            .open_object()
            .member("topology", settings.migration.topology)
            .member("interval", settings.migration.interval)
            .member("migrants", settings.migration.migrants)
            .member("replacement", settings.migration.replacement)
            .member("deterministic", settings.migration.deterministic)
            .close();
    }

    void write_improvements(const std::vector<Improvement>& improvements) {
        json_.key("improvements").list(improvements, [&](const Improvement& step) {
            json_.open_object().member("seconds", rounded(step.seconds));
            json_.member(value_key(), value(step.makespan)).close();
        });
    }

    void write_bounds() {
        json_.key("bounds").list(result_.bounds, [&](const BoundRise& rise) {
            json_.open_object().member("seconds", rounded(rise.seconds));
            json_.member("lower_bound", value(rise.bound)).close();
        });
    }

    void write_rank(const RankReport& report) {
        constexpr int indent = 5;
        json_.open_object()
            .member("rank", &report - result_.ranks.data())
            .member("refiner", report.refiner);
        write_strategy(report);
        json_.member("generations", report.generations)
            .member("iterations", report.iterations)
            .member("evaluations", report.evaluations)
            .wrap(indent)
            .member("migrants_sent", report.migrants_sent)
            .member("migrants_received", report.migrants_received)
            .member("migrants_accepted", report.migrants_accepted)
            .wrap(indent);
        json_.key("prover")
            .open_object()
            .member("seconds", rounded(report.prover_seconds))
            .member("conflicts", report.conflicts)
            .member("clauses_sent", report.clauses_sent)
            .member("clauses_received", report.clauses_received)
            .close();
        json_.wrap(indent);
        write_improvements(report.improvements);
        json_.wrap(indent).key("arrivals").list(report.arrivals, [&](const Arrival& arrival) {
            json_.open_object().member("seconds", rounded(arrival.seconds));
            json_.member("from_rank", arrival.from_rank);
            json_.member(value_key(), value(arrival.makespan)).close();
        });
        json_.close();
    }

    /// With the writer inlined, each key is copied as a word or two, which halves the time.
    [[gnu::flatten]] void write_schedule() {
        json_.key("schedule").open_list({4, 2});
        for (int operation = 0; operation < problem_.instance.operation_count(); ++operation) {
            const auto [machine, start, end] = result_.schedule.at(operation);
            json_.open_object();
            for_each_row_label(problem_, operation, machine,
                               [&](const auto& key, const auto& label) {
                                   json_.key(key);
                                   write_label(label);
                               });
            json_.member("start", time(start)).member("end", time(end));
            if (labels_.start) {
                json_.member("start_date", format_moment(start, labels_))
                    .member("end_date", format_moment(end, labels_));
            }
            json_.close();
        }
        json_.close();
    }

    const Problem& problem_;
    const Labels& labels_;
    const Result& result_;
    JsonWriter json_;
};

} // namespace

void write_result_json(const Problem& problem, const std::string& fingerprint, const Result& result,
                       const TakeText& take) {
    ResultJson(problem, result, take).write(fingerprint);
}

void write_result_csv(const Problem& problem, const Result& result, const TakeText& take) {
    TextBuffer text(take);
    if (problem.labels.start || !problem.instance.is_plain()) {
        const WrittenColumns columns = plan_columns(problem, result.schedule);
        text.add(csv_header(columns));
        for (int operation = 0; operation < std::ssize(result.schedule); ++operation) {
            text.add(csv_row(columns, operation));
        }
    } else {
        add_plain_csv(text, problem, result.schedule);
    }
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

#include "flexshop/model/dates.hpp"
#include "flexshop/report/critical_path.hpp"
#include "flexshop/report/gantt.hpp"
#include "report/assets.hpp"
#include "report/gantt_marks.hpp"
#include "report/page.hpp"
#include "report/palette.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop {
namespace {

/// Empty for a result that holds only a schedule: its settings are mere defaults.
std::vector<Fact> run_facts(const Result& result) {
    if (result.improvements.empty() || (result.ranks.empty() && result.seconds == 0)) {
        return {};
    }
    const Settings& settings = result.settings;
    std::string stopped_by(to_string(result.stopped_by));
    std::replace(stopped_by.begin(), stopped_by.end(), '_', ' ');
    std::string parameters;
    for (const auto& [name, value] : settings.parameters) {
        parameters += fmt::format("{}{}={}", parameters.empty() ? "" : ", ", name, value);
    }
    return {{"Algorithm", settings.algorithm},
            {"Seed", std::to_string(settings.seed)},
            {"Time", fmt::format("{:.3f} s, with the best schedule after {:.3f} s", result.seconds,
                                 result.seconds_to_best())},
            {"Stopped by", result.stopped_by == StopReason::running
                               ? "nothing yet: this is a checkpoint"
                               : stopped_by},
            {"Prover", std::string(to_string(settings.prove))},
            {"Topology", result.ranks.size() > 1 ? settings.migration.topology : "none"},
            {"Parameters", parameters.empty() ? "none" : parameters}};
}

class GanttData {
public:
    GanttData(io::JsonWriter& json, const Problem& problem, const Result& result)
        : json_(json), problem_(problem), instance_(problem.instance), labels_(problem.labels),
          result_(result), marks_(problem, result.schedule) {}

    void write() {
        json_.member("name", problem_.name)
            .member("decimals", labels_.decimals)
            .member("makespan", result_.makespan)
            .member("objective", to_string(result_.objective))
            .member("value", value(result_.value()))
            .member("valueDecimals", value_decimals(labels_, result_.objective))
            .member("lowerBound", value(result_.lower_bound))
            .member("boundBy", to_string(result_.bound_by))
            .member("optimal", result_.optimal());
        write_constraints();
        json_.key("colours").list(palette::colours, [&](const palette::Colour& colour) {
            json_.open_object().member("fill", colour.fill).member("ink", colour.ink).close();
        });
        json_.member("distinctJobs", palette::distinct_jobs)
            .member("declaredMachines", labels_.declared_machines)
            .member("jobNames", labels_.job_names)
            .member("operationNames", labels_.operation_names);
        write_schedule();
        write_run();
    }

private:
    static io::JsonRounded value(Time ticks) { return {static_cast<double>(ticks)}; }
    static io::JsonRounded seconds(double exact) { return {exact, 4}; }

    /// The list of value_at(0) to value_at(count - 1).
    template <typename ValueAt> void write_each(std::string_view key, int count, ValueAt value_at) {
        json_.key(key).open_list();
        for (int index = 0; index < count; ++index) {
            json_.value(value_at(index));
        }
        json_.close();
    }

    void write_periods(std::string_view key, const std::vector<std::vector<Period>>& by_machine) {
        json_.key(key).list(by_machine, [&](const std::vector<Period>& periods) {
            json_.list(periods, [&](const Period& each) { json_.tuple(each.begin, each.end); });
        });
    }

    /// When its job, its predecessors and their waits would have let the operation start.
    [[nodiscard]] Time ready_time(int operation) const {
        Time ready = instance_.job_terms(instance_.job_of(operation)).release;
        for (const int earlier : instance_.predecessors(operation)) {
            ready = std::max(ready, result_.schedule[earlier].end +
                                        instance_.operation_terms(earlier).wait);
        }
        return ready;
    }

    /// The lists are empty where the shop has no such constraint.
    void write_constraints() {
        json_.key("shop")
            .open_object()
            .member("isPlain", instance_.is_plain())
            .member("span", marks_.span)
            .member("start", labels_.start)
            .member("unit", labels_.time_unit)
            .member("unitSeconds", seconds_per_unit(labels_.time_unit).value_or(1))
            .member("frozenBefore", instance_.constraints().freeze.before);
        json_.key("colours")
            .open_object()
            .member("offShift", palette::off_shift)
            .member("downtime", palette::downtime)
            .member("setup", palette::setup)
            .member("late", palette::late)
            .close();
        json_.key("jobs").list(instance_.constraints().jobs, [&](const JobTerms& job) {
            json_.tuple(job.release, job.due, format_time(job.weight, labels_.weight_decimals));
        });
        write_periods("unavailable", marks_.unavailable);
        write_periods("downtime", marks_.downtime);
        json_.member("familyNames", labels_.family_names);
        write_each("family", std::ssize(marks_.setups),
                   [&](int index) { return instance_.operation_terms(index).family; });
        json_.key("setups").list(marks_.setups, [&](const io::PlannedSetup& setup) {
            json_.tuple(setup.begin, setup.duration, setup.from);
        });
        write_each("ready", instance_.is_plain() ? 0 : instance_.operation_count(),
                   [&](int index) { return ready_time(index); });
        json_.close();
    }

    void write_schedule() {
        const Schedule& schedule = result_.schedule;
        const int operations = instance_.operation_count();
        const int with_choices = instance_.option_count() > operations ? operations : 0;
        write_each("jobLengths", instance_.job_count(),
                   [&](int job) { return instance_.job_length(job); });
        json_.key("machines").list(marks_.rows, [&](const GanttRow& row) {
            json_.open_object().member("label", row.label).member("busy", row.busy);
            json_.member("available", row.available).member("operations", row.operations).close();
        });
        write_each("start", operations, [&](int index) { return schedule[index].start; });
        write_each("duration", operations,
                   [&](int index) { return schedule[index].end - schedule[index].start; });
        write_each("choices", with_choices,
                   [&](int index) { return std::ssize(instance_.options(index)); });
        write_each("shortest", with_choices,
                   [&](int index) { return instance_.shortest_duration(index); });
        json_.member("critical", trace_critical_path(instance_, schedule));
    }

    void write_improvements(const std::vector<Improvement>& improvements) {
        json_.key("improvements").list(improvements, [&](const Improvement& step) {
            json_.tuple(seconds(step.seconds), value(step.makespan));
        });
    }

    void write_run() {
        write_facts(json_.key("run"), run_facts(result_));
        json_.member("seconds", seconds(result_.seconds));
        write_improvements(result_.improvements);
        json_.key("bounds").list(result_.bounds, [&](const BoundRise& rise) {
            json_.tuple(seconds(rise.seconds), value(rise.bound));
        });
        json_.key("ranks").list(result_.ranks, [&](const RankReport& rank) {
            json_.open_object().member("refiner", rank.refiner);
            json_.key("counts").tuple(rank.generations, rank.iterations, rank.evaluations,
                                      rank.migrants_sent, rank.migrants_received,
                                      rank.migrants_accepted);
            write_improvements(rank.improvements);
            json_.key("arrivals").list(rank.arrivals, [&](const Arrival& arrival) {
                json_.tuple(seconds(arrival.seconds), value(arrival.makespan), arrival.from_rank);
            });
            json_.close();
        });
    }

    io::JsonWriter& json_;
    const Problem& problem_;
    const Instance& instance_;
    const Labels& labels_;
    const Result& result_;
    GanttMarks marks_;
};

} // namespace

Page schedule_page(const Problem& problem, const Result& result) {
    return {fmt::format("{}: {}", problem.name, value_in_words(problem, result)), "gantt",
            assets::gantt_script,
            [&](io::JsonWriter& json) { GanttData(json, problem, result).write(); }};
}

std::string gantt_page(const Problem& problem, const Result& result) {
    return format_page(schedule_page(problem, result));
}

} // namespace flexshop

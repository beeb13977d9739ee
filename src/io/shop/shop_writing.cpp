#include "flexshop/model/shifts.hpp"
#include "io/json/json_writer.hpp"
#include "io/shop/shop_file.hpp"
#include "model/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace flexshop::io {
namespace {

void write_shifts(JsonWriter& json, const std::vector<Shift>& shifts) {
    std::map<std::pair<WallTime, WallTime>, std::vector<std::string_view>> days_by_hours;
    for (const Shift& shift : shifts) {
        // The file has no way to write more than a day at once.
        for (WallTime begin = shift.begin; begin < shift.end; begin += seconds_per_day) {
            days_by_hours[{begin % seconds_per_day, std::min(shift.end - begin, seconds_per_day)}]
                .push_back(weekday_name(static_cast<int>(begin / seconds_per_day % 7)));
        }
    }
    json.key("shifts").list(days_by_hours, [&](const auto& entry) {
        const auto& [hours, days] = entry;
        const WallTime end = hours.first + hours.second;
        json.open_object()
            .member("days", fmt::to_string(fmt::join(days, ", ")))
            .member("from", format_time_of_day(hours.first))
            .member("to", end == seconds_per_day ? "24:00" : format_time_of_day(end))
            .close();
    });
}

/// By machine, the periods and setups that a chart of `schedule` shows.
std::vector<MachineTerms> terms_met(const Instance& instance, const Schedule& schedule) {
    std::vector<std::tuple<int, Time, Time, int>> runs;
    runs.reserve(schedule.size());
    for (const Placement& placed : schedule) {
        runs.emplace_back(placed.machine, placed.start, placed.end, runs.size());
    }
    std::ranges::sort(runs);
    // A chart goes on to due dates up to a quarter beyond the makespan.
    const Time makespan = makespan_of(schedule);
    Time shown = makespan;
    for (const JobTerms& job : instance.constraints().jobs) {
        shown = job.due <= makespan + makespan / 4 ? std::max(shown, job.due.value_or(0)) : shown;
    }
    std::vector<MachineTerms> met(instance.machine_count());
    auto run = runs.begin();
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        met[machine].unavailable.assign(
            terms.unavailable.begin(),
            std::ranges::lower_bound(terms.unavailable, shown, {}, &Period::begin));
        std::set<std::pair<int, int>> pairs;
        for (int from = terms.initial_family; run != runs.end() && std::get<0>(*run) == machine;
             ++run) {
            const int to = instance.operation_terms(std::get<3>(*run)).family;
            pairs.emplace(std::exchange(from, to), to);
        }
        for (const auto& [from, to] : pairs) {
            if (const Time duration = instance.setup(machine, from, to); duration > 0) {
                met[machine].setups.push_back({from, to, duration});
            }
        }
    }
    return met;
}

class ShopWriter {
public:
    /// With a schedule, only what that uses is written.
    ShopWriter(JsonWriter& json, const Problem& problem, const Schedule* schedule)
        : json_(json), problem_(problem), instance_(problem.instance), schedule_(schedule) {}

    void write_machines() const {
        const std::vector<MachineTerms> met =
            schedule_ == nullptr ? std::vector<MachineTerms>{} : terms_met(instance_, *schedule_);
        const auto& calendars = problem_.labels.calendars;
        const auto fields = fields_as_written(Field::Owner::machine);
        json_.open_list({4, 2});
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            const MachineTerms& terms =
                met.empty() ? instance_.machine_terms(machine) : met[machine];
            json_.open_object().member("name", machine_label(problem_, machine));
            if (met.empty() && !calendars.empty() && !calendars[machine].shifts.empty()) {
                write_shifts(json_, calendars[machine].shifts);
            }
            write_periods(met.empty() ? downtime_of(problem_, machine) : terms.unavailable);
            write_fields(fields, machine);
            write_setups(terms.setups);
            json_.close();
        }
        json_.close();
    }

    void write_jobs() const {
        const auto of_jobs = fields_as_written(Field::Owner::job);
        const auto of_operations = fields_as_written(Field::Owner::operation);
        json_.open_list({4, 2});
        for (int job = 0; job < instance_.job_count(); ++job) {
            json_.open_object().member("name", job_label(problem_, job));
            write_fields(of_jobs, job);
            json_.key("operations").open_list({6});
            for (int operation = instance_.first_operation(job);
                 operation <= instance_.last_operation(job); ++operation) {
                json_.open_object().member("name", operation_label(problem_, operation));
                write_options(operation);
                write_fields(of_operations, operation);
                write_predecessors(operation);
                json_.close();
            }
            json_.close().close();
        }
        json_.close();
    }

private:
    [[nodiscard]] JsonTicks length(Time ticks) const { return {ticks, problem_.labels.decimals}; }

    /// A date, unless reading it back would give another time.
    void write_moment(Time ticks) const {
        const Labels& labels = problem_.labels;
        if (labels.start && schedule_ == nullptr &&
            format_moment(ticks, labels) != format_time(ticks, labels.decimals)) {
            const WallTime date = ticks_to_date(ticks, labels);
            if (date_to_ticks(date, labels) == ticks &&
                decimals_for_date(date, labels) <= labels.decimals) {
                json_.value(format_date(date));
                return;
            }
        }
        json_.value(length(ticks));
    }

    void write_fields(const std::vector<const Field*>& fields, int index) const {
        const int weight_decimals = problem_.labels.weight_decimals;
        for (const Field* field : fields) {
            const auto value = field->stated(instance_.constraints(), index, weight_decimals);
            if (!value) {
                continue;
            }
            json_.key(field->key);
            switch (field->type) {
            case Field::Type::moment:
            case Field::Type::due_date:
                write_moment(*value);
                break;
            case Field::Type::length:
                json_.value(length(*value));
                break;
            case Field::Type::weight:
                json_.value(JsonTicks{*value, weight_decimals});
                break;
            case Field::Type::flag:
                json_.value(*value != 0);
                break;
            case Field::Type::family:
                json_.value(family_label(problem_, static_cast<int>(*value)));
                break;
            }
        }
    }

    void write_periods(const std::vector<Period>& periods) const {
        if (!periods.empty()) {
            json_.key("unavailable").list(periods, [&](const Period& period) {
                json_.open_list();
                write_moment(period.begin);
                write_moment(period.end);
                json_.close();
            });
        }
    }

    void write_setups(const std::vector<Changeover>& setups) const {
        if (setups.empty()) {
            return;
        }
        json_.key("setups").open_object({6});
        for (auto setup = setups.begin(); setup != setups.end();) {
            const int from = setup->from;
            json_.key(family_label(problem_, from)).open_object();
            for (; setup != setups.end() && setup->from == from; ++setup) {
                json_.member(family_label(problem_, setup->to), length(setup->duration));
            }
            json_.close();
        }
        json_.close();
    }

    void write_options(int operation) const {
        json_.key("options").open_object();
        for (const Option& option : instance_.options(operation)) {
            if (schedule_ == nullptr || schedule_->at(operation).machine == option.machine) {
                json_.member(machine_label(problem_, option.machine), length(option.duration));
            }
        }
        json_.close();
    }

    void write_predecessors(int operation) const {
        if (const auto& after = instance_.operation_terms(operation).after) {
            json_.key("after").list(*after, [&](int earlier) {
                const int job = instance_.job_of(earlier);
                const std::string name = operation_label(problem_, earlier);
                job == instance_.job_of(operation) ? json_.value(name)
                                                   : json_.tuple(job_label(problem_, job), name);
            });
        }
    }

    JsonWriter& json_;
    const Problem& problem_;
    const Instance& instance_;
    const Schedule* schedule_;
};

} // namespace

std::string format_shop_file(const Problem& problem) {
    const Labels& labels = problem.labels;
    if (problem.instance.constraints().freeze != Freeze{}) {
        throw InputError("a shop file has no place for a frozen past");
    }
    std::string text;
    JsonWriter json(text);
    json.open_object({2, 0})
        .member("format", shop_format)
        .member("format_version", shop_format_version)
        .member("objective", to_string(problem.instance.objective()));
    if (labels.start) {
        json.member("start", format_date(*labels.start));
    }
    if (seconds_per_unit(labels.time_unit)) {
        json.member("time_unit", labels.time_unit);
    }
    ShopWriter(json.key("machines"), problem, nullptr).write_machines();
    ShopWriter(json.key("jobs"), problem, nullptr).write_jobs();
    json.close();
    return text;
}

void write_shop_as_run(JsonWriter& json, const Problem& problem, const Schedule& schedule) {
    ShopWriter(json.key("shop_machines"), problem, &schedule).write_machines();
    ShopWriter(json.key("shop_jobs"), problem, &schedule).write_jobs();
}

std::vector<std::string_view> shop_extras(const Problem& problem) {
    const Constraints& all = problem.instance.constraints();
    std::vector<std::string_view> extras = problem.instance.features();
    for (const Field& field : all_fields()) {
        if (!field.restricts && !field.plural.empty() &&
            field.is_used(all, problem.labels.weight_decimals)) {
            extras.push_back(field.plural);
        }
    }
    if (problem.labels.start) {
        extras.emplace_back("a start date");
    }
    return extras;
}

} // namespace flexshop::io

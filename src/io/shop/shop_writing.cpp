#include "flexshop/model/shifts.hpp"
#include "io/shop/shop_file.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace flexshop::io {
namespace {

/// Adds the comma that goes before a further element of a list or an object.
std::string& next_element(std::string& text) {
    return text.back() == '[' || text.back() == '{' ? text : text += ", ";
}

std::string shifts_json(const std::vector<Shift>& shifts) {
    std::map<std::pair<WallTime, WallTime>, std::vector<std::string_view>> days_by_hours;
    for (const Shift& shift : shifts) {
        // The file has no way to write more than a day at once.
        for (WallTime begin = shift.begin; begin < shift.end; begin += seconds_per_day) {
            days_by_hours[{begin % seconds_per_day, std::min(shift.end - begin, seconds_per_day)}]
                .push_back(weekday_name(static_cast<int>(begin / seconds_per_day % 7)));
        }
    }
    std::string text = "[";
    for (const auto& [hours, days] : days_by_hours) {
        const WallTime end = hours.first + hours.second;
        next_element(text) +=
            fmt::format(R"({{"days": "{}", "from": "{}", "to": "{}"}})", fmt::join(days, ", "),
                        format_time_of_day(hours.first),
                        end == seconds_per_day ? "24:00" : format_time_of_day(end));
    }
    return text + ']';
}

class ShopWriter {
public:
    /// With a schedule, only what that uses is written.
    ShopWriter(const Problem& problem, const Schedule* schedule)
        : problem_(problem), instance_(problem.instance), schedule_(schedule) {
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            machine_names_.push_back(json_string(machine_label(problem, machine)));
        }
    }

    [[nodiscard]] std::string machines() const {
        const std::vector<MachineTerms> met =
            schedule_ == nullptr ? std::vector<MachineTerms>{} : terms_met();
        const auto& calendars = problem_.labels.calendars;
        std::string text = "[";
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            const MachineTerms& terms =
                met.empty() ? instance_.machine_terms(machine) : met[machine];
            text += fmt::format(R"({}    {{"name": {})", machine == 0 ? "\n" : ",\n",
                                machine_names_[machine]);
            if (met.empty() && !calendars.empty() && !calendars[machine].shifts.empty()) {
                text += ", \"shifts\": " + shifts_json(calendars[machine].shifts);
            }
            add_periods(text, met.empty() ? downtime_of(problem_, machine) : terms.unavailable);
            if (terms.initial_family != no_family) {
                text += ", \"initial_family\": " + family(terms.initial_family);
            }
            add_setups(text, terms.setups);
            text += '}';
        }
        return text + "\n  ]";
    }

    [[nodiscard]] std::string jobs() const {
        std::string text = "[";
        for (int job = 0; job < instance_.job_count(); ++job) {
            const JobTerms& terms = instance_.job_terms(job);
            text += fmt::format(R"({}    {{"name": {})", job == 0 ? "\n" : ",\n",
                                json_string(job_label(problem_, job)));
            text += terms.release == 0 ? "" : ", \"release\": " + moment(terms.release);
            text += terms.due ? ", \"due\": " + moment(*terms.due) : "";
            const std::string weight = format_time(terms.weight, problem_.labels.weight_decimals);
            text += weight == "1" ? "" : ", \"weight\": " + weight;
            text += ", \"operations\": [";
            for (int index = 0; index < instance_.job_length(job); ++index) {
                text += index == 0 ? "\n      " : ",\n      ";
                add_operation(text, instance_.first_operation(job) + index);
            }
            text += "]}";
        }
        return text + "\n  ]";
    }

private:
    [[nodiscard]] std::string span(Time ticks) const {
        return format_time(ticks, problem_.labels.decimals);
    }
    /// A date, unless reading it back would give another time.
    [[nodiscard]] std::string moment(Time ticks) const {
        const Labels& labels = problem_.labels;
        if (!labels.start || schedule_ != nullptr || format_moment(ticks, labels) == span(ticks)) {
            return span(ticks);
        }
        const WallTime date = ticks_to_date(ticks, labels);
        return date_to_ticks(date, labels) == ticks &&
                       decimals_for_date(date, labels) <= labels.decimals
                   ? json_string(format_date(date))
                   : span(ticks);
    }
    [[nodiscard]] std::string family(int index) const {
        return json_string(family_label(problem_, index));
    }

    [[nodiscard]] std::vector<MachineTerms> terms_met() const {
        std::vector<std::tuple<int, Time, Time, int>> runs;
        runs.reserve(schedule_->size());
        for (const Placement& placed : *schedule_) {
            runs.emplace_back(placed.machine, placed.start, placed.end, runs.size());
        }
        std::ranges::sort(runs);
        // A chart goes on to due dates up to a quarter beyond the makespan.
        const Time makespan = makespan_of(*schedule_);
        Time shown = makespan;
        for (const JobTerms& job : instance_.constraints().jobs) {
            shown =
                job.due <= makespan + makespan / 4 ? std::max(shown, job.due.value_or(0)) : shown;
        }
        std::vector<MachineTerms> met(instance_.machine_count());
        auto run = runs.begin();
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            const MachineTerms& terms = instance_.machine_terms(machine);
            met[machine].initial_family = terms.initial_family;
            met[machine].unavailable.assign(
                terms.unavailable.begin(),
                std::ranges::lower_bound(terms.unavailable, shown, {}, &Period::begin));
            std::set<std::pair<int, int>> pairs;
            for (int from = terms.initial_family; run != runs.end() && std::get<0>(*run) == machine;
                 ++run) {
                const int to = instance_.operation_terms(std::get<3>(*run)).family;
                pairs.emplace(std::exchange(from, to), to);
            }
            for (const auto& [from, to] : pairs) {
                if (const Time duration = instance_.setup(machine, from, to); duration > 0) {
                    met[machine].setups.push_back({from, to, duration});
                }
            }
        }
        return met;
    }

    void add_periods(std::string& text, const std::vector<Period>& periods) const {
        if (periods.empty()) {
            return;
        }
        text += ", \"unavailable\": [";
        for (const Period& period : periods) {
            next_element(text) += fmt::format("[{}, {}]", moment(period.begin), moment(period.end));
        }
        text += ']';
    }

    void add_setups(std::string& text, const std::vector<Changeover>& setups) const {
        int from = no_family;
        for (const Changeover& setup : setups) {
            if (setup.from != from) {
                text += from == no_family ? ", \"setups\": {\n      " : "},\n      ";
                text += family(setup.from) + ": {";
                from = setup.from;
            }
            next_element(text) += family(setup.to) + ": " + span(setup.duration);
        }
        text += setups.empty() ? "" : "}}";
    }

    void add_operation(std::string& text, int operation) const {
        const OperationTerms& terms = instance_.operation_terms(operation);
        text +=
            "{\"name\": " + json_string(operation_label(problem_, operation)) + ", \"options\": {";
        for (const Option& option : instance_.options(operation)) {
            if (schedule_ == nullptr || schedule_->at(operation).machine == option.machine) {
                next_element(text) += machine_names_[option.machine] + ": " + span(option.duration);
            }
        }
        text += '}';
        text += terms.family == no_family ? "" : ", \"family\": " + family(terms.family);
        text += terms.pausable ? ", \"pausable\": true" : "";
        text += terms.wait == 0 ? "" : ", \"wait\": " + span(terms.wait);
        if (terms.after) {
            text += ", \"after\": [";
            for (const int earlier : *terms.after) {
                const int job = instance_.job_of(earlier);
                const std::string name = json_string(operation_label(problem_, earlier));
                next_element(text) +=
                    job == instance_.job_of(operation)
                        ? name
                        : fmt::format("[{}, {}]", json_string(job_label(problem_, job)), name);
            }
            text += ']';
        }
        text += '}';
    }

    const Problem& problem_;
    const Instance& instance_;
    const Schedule* schedule_;
    std::vector<std::string> machine_names_;
};

} // namespace

std::string format_shop_file(const Problem& problem) {
    const Labels& labels = problem.labels;
    if (problem.instance.constraints().freeze != Freeze{}) {
        throw InputError("a shop file has no place for a frozen past");
    }
    std::string text = fmt::format(
        "{{\n  \"format\": \"{}\",\n  \"format_version\": {},\n  \"objective\": \"{}\",\n",
        shop_format, shop_format_version, to_string(problem.instance.objective()));
    if (labels.start) {
        text += fmt::format("  \"start\": \"{}\",\n", format_date(*labels.start));
    }
    if (seconds_per_unit(labels.time_unit)) {
        text += fmt::format("  \"time_unit\": \"{}\",\n", labels.time_unit);
    }
    const ShopWriter writer(problem, nullptr);
    return text + "  \"machines\": " + writer.machines() + ",\n  \"jobs\": " + writer.jobs() +
           "\n}\n";
}

std::string format_shop_as_run(const Problem& problem, const Schedule& schedule) {
    const ShopWriter writer(problem, &schedule);
    return "  \"shop_machines\": " + writer.machines() + ",\n  \"shop_jobs\": " + writer.jobs() +
           ",\n";
}

std::vector<std::string_view> shop_extras(const Problem& problem) {
    const Constraints& all = problem.instance.constraints();
    std::vector<std::string_view> extras = problem.instance.features();
    const auto note = [&](std::string_view extra, const auto& list, const auto& has_it) {
        if (std::ranges::any_of(list, has_it)) {
            extras.push_back(extra);
        }
    };
    note("due dates", all.jobs, [](const JobTerms& job) { return job.due.has_value(); });
    note("weights", all.jobs, [&](const JobTerms& job) {
        return format_time(job.weight, problem.labels.weight_decimals) != "1";
    });
    note("families", all.operations,
         [](const OperationTerms& operation) { return operation.family != no_family; });
    note("pausable operations", all.operations, &OperationTerms::pausable);
    if (problem.labels.start) {
        extras.emplace_back("a start date");
    }
    return extras;
}

} // namespace flexshop::io

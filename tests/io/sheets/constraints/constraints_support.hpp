#pragma once

#include "flexshop/model/shifts.hpp"
#include "io/support.hpp"
#include "support/workbooks.hpp"

#include <fmt/format.h>

namespace flexshop::test {

/// All that a problem has beyond its routing, such as "A due 5; A/d after; M red>blue 3;".
inline std::string terms_outline(const Problem& problem) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const auto name = [&](int operation) {
        return job_label(problem, instance.job_of(operation)) + "/" +
               operation_label(problem, operation);
    };
    std::string text;
    const auto add = [&](const std::string& owner, bool has_it, const std::string& what) {
        text += has_it ? fmt::format("{}{} {};", text.empty() ? "" : " ", owner, what) : "";
    };
    add("minimise", instance.objective() != Objective::makespan,
        std::string(to_string(instance.objective())));
    for (int job = 0; job < instance.job_count(); ++job) {
        const JobTerms& terms = instance.job_terms(job);
        const std::string owner = job_label(problem, job);
        const std::string weight = format_time(terms.weight, labels.weight_decimals);
        add(owner, terms.release > 0, "from " + format_moment(terms.release, labels));
        add(owner, terms.due.has_value(), "due " + format_moment(terms.due.value_or(0), labels));
        add(owner, weight != "1", "x" + weight);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const OperationTerms& terms = instance.operation_terms(operation);
        std::string after = "after";
        for (const int earlier : instance.predecessors(operation)) {
            after += " " + name(earlier);
        }
        add(name(operation), terms.after.has_value(), after);
        add(name(operation), terms.wait > 0, "waits " + format_time(terms.wait, labels.decimals));
        add(name(operation), terms.pausable, "pauses");
        if (terms.family != no_family) {
            add(name(operation), true, "is " + family_label(problem, terms.family));
        }
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        const MachineTerms& terms = instance.machine_terms(machine);
        const std::string owner = machine_label(problem, machine);
        if (terms.initial_family != no_family) {
            add(owner, true, "is " + family_label(problem, terms.initial_family));
        }
        for (const auto& [from, to, duration] : terms.setups) {
            add(owner, true,
                fmt::format("{}>{} {}", family_label(problem, from), family_label(problem, to),
                            format_time(duration, labels.decimals)));
        }
        for (const Period& period : downtime_of(problem, machine)) {
            add(owner, true,
                fmt::format("down {} to {}", format_moment(period.begin, labels),
                            format_moment(period.end, labels)));
        }
        for (const Shift& shift :
             labels.calendars.empty() ? std::vector<Shift>{} : labels.calendars[machine].shifts) {
            add(owner, true,
                fmt::format("{} {}-{}",
                            weekday_name(static_cast<int>(shift.begin / seconds_per_day)),
                            format_time_of_day(shift.begin), format_time_of_day(shift.end)));
        }
    }
    return text;
}

/// That outline and then each warning on a line, or else the refusal.
inline std::string terms_in(const std::string& bytes, ReadOptions options = {}) {
    std::string warnings;
    options.warn = [&](const std::string& line) { warnings += "\n" + line; };
    try {
        const std::string read = terms_outline(parse_problem(bytes, "f", options));
        return read + warnings;
    } catch (const InputError& error) {
        return error.what();
    }
}

/// As expect_readings, with the file that `make` makes of each text.
template <typename Make>
void expect_terms(const Make& make, const std::vector<ReadingCase>& cases,
                  const ReadOptions& options = {}) {
    for (const auto& [text, start, part] : cases) {
        const std::string read = terms_in(make(text), options);
        EXPECT_EQ(part.empty() ? read : read.substr(0, start.size()), start) << text << "\n"
                                                                             << read;
        EXPECT_TRUE(mentions(read, part)) << text;
    }
}

} // namespace flexshop::test

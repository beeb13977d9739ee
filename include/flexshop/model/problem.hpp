#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flexshop {

/// Working time that returns every week, in seconds from Monday 00:00. It may end in the next week.
struct Shift {
    std::int64_t begin = 0;
    std::int64_t end = 0;

    friend bool operator==(const Shift&, const Shift&) = default;
};

/// What a machine's unavailable periods were made from.
struct Calendar {
    /// Without any, the machine works around the clock.
    std::vector<Shift> shifts;
    /// The periods that were given one by one, sorted and apart.
    std::vector<Period> downtime;
};

/// How the user's file calls things. Only input, output and reports use it.
struct Labels {
    /// By job, operation and machine index. A list is empty where the file only has numbers.
    std::vector<std::string> job_names;
    std::vector<std::string> operation_names;
    std::vector<std::string> machine_names;
    /// The file's number for each machine index. Readers leave unused machines out of an Instance.
    std::vector<std::int64_t> machine_numbers;
    /// Machines that the file declares, unused ones included.
    std::int64_t declared_machines = 0;
    /// A tick is 10^-decimals of the user's unit of time.
    int decimals = 0;
    /// That unit, such as "minutes", if the file names it.
    std::string time_unit;
    /// By family index; empty where families only have numbers.
    std::vector<std::string> family_names;
    /// A weight counts in units of 10^-weight_decimals.
    int weight_decimals = 0;
    /// The wall-clock time of tick 0, in seconds from 1970-01-01 00:00 and in no time zone. It
    /// comes with a time_unit of "seconds", "minutes", "hours" or "days".
    std::optional<std::int64_t> start;
    /// By machine index; empty unless the shop has weekly shifts. See with_shifts.
    std::vector<Calendar> calendars;
    /// The instance's unavailable periods follow those shifts up to this time.
    Time shifts_until = 0;
    /// As in a shop file: a result writes the name 1042 as text, and not as a number.
    bool names_are_text = false;
};

/// An instance with everything needed to speak of it in the user's terms.
struct Problem {
    std::string name;
    Instance instance;
    Labels labels;
};

/// Labels an instance that was built in code: machines count from 1, and a tick is the unit.
[[nodiscard]] Problem make_problem(std::string name, Instance instance);

/// The name, or else the number as users count it.
[[nodiscard]] std::string job_label(const Problem& problem, int job);
[[nodiscard]] std::string operation_label(const Problem& problem, int operation);
[[nodiscard]] std::string machine_label(const Problem& problem, int machine);
[[nodiscard]] std::string family_label(const Problem& problem, int family);

/// Exact decimal text in the user's units, without trailing zeros: 250 ticks at 2 decimals is 2.5.
[[nodiscard]] std::string format_time(Time ticks, int decimals);

/// The longest makespan, in ticks, that meets a target in the user's units.
[[nodiscard]] Time target_in_ticks(double target, const Labels& labels);

/// A value of `objective` counts in units of 10^-this: weights add their decimals to those of
/// times.
[[nodiscard]] int value_decimals(const Labels& labels, Objective objective);
/// Exact decimal text of a value of the problem's objective.
[[nodiscard]] std::string format_value(Time value, const Problem& problem);
/// The largest value of the problem's objective that meets a target in the user's units.
[[nodiscard]] Time target_value(double target, const Problem& problem);

/// The same problem, to be minimised in another way. Throws InputError beyond `limits`.
[[nodiscard]] Problem with_objective(Problem problem, Objective objective);
/// The same problem in finer ticks, unless it has as many decimals. Throws InputError beyond
/// `limits`.
[[nodiscard]] Problem with_decimals(Problem problem, int decimals);

} // namespace flexshop

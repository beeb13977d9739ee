#include "flexshop/io/replan_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"
#include "io/results/label_index.hpp"
#include "io/results/plan_table.hpp"
#include "model/error_place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace flexshop {
namespace io {
namespace {

/// How much later the result's time 0 is than the shop's.
Time start_offset(const ResultDocument& document, const Labels& labels) {
    if (!document.time_unit.empty() && !labels.time_unit.empty() &&
        document.time_unit != labels.time_unit) {
        throw InputError(fmt::format("{}: its times are in {}, but the instance's are in {}",
                                     document.source.path, document.time_unit, labels.time_unit));
    }
    if (!document.start || !labels.start) {
        return 0;
    }
    if (decimals_for_date(*document.start, labels) > labels.decimals) {
        throw InputError(fmt::format("{}: it counts from {}; give the instance that start date",
                                     document.source.path, format_date(*document.start)));
    }
    return date_to_ticks(*document.start, labels);
}

/// The last work that had begun on a machine.
struct Begun {
    const ScheduleRow* row = nullptr;
    Time end = 0;
    bool is_removed = false;
};

/// What has left the shop no longer holds its machine, nor decides the next setup.
void warn_of_removed_work(const std::map<int, Begun>& by_machine, const ResultDocument& document,
                          const Problem& problem, Time before, const Warn& warn) {
    for (const auto& [machine, last] : by_machine) {
        const bool running = last.end > before;
        if (warn && last.is_removed &&
            (running || !problem.instance.machine_terms(machine).setups.empty())) {
            warn(document.source.at(
                last.row->line,
                fmt::format("{} is no longer in the instance, but {} machine {}; {}",
                            document.schedule.name_of(*last.row),
                            running ? "was still running on" : "was the last on",
                            excerpt(machine_label(problem, machine)),
                            running ? "the machine counts as free"
                                    : "the next setup there does not start from its family")));
        }
    }
}

/// Matches the rows of an earlier result to the shop as it is now.
EarlierPlan earlier_plan(const ResultDocument& document, const Problem& problem, Time before,
                         const Warn& warn) {
    const Source& source = document.source;
    const ScheduleRows& read = document.schedule;
    const int decimals = problem.labels.decimals;
    const Time offset = start_offset(document, problem.labels);
    LabelIndex index(problem, read.labels);
    EarlierPlan plan(problem.instance.operation_count());
    std::vector<int> lines(plan.size());
    std::map<int, Begun> last_begun;
    for (const ScheduleRow& row : read.rows) {
        // Rounds down what is finer than a tick.
        const auto ticks = [&](Decimal time) {
            return offset + result_ticks(truncated(time, decimals), decimals, source, row.line);
        };
        const int operation = index.operation(row);
        const Placement placed{index.machine(row), ticks(row.start), ticks(row.end)};
        const bool begun = placed.start < before;
        if (begun && placed.machine >= 0) {
            Begun& last = last_begun[placed.machine];
            if (last.row == nullptr || placed.end > last.end) {
                last = {&row, placed.end, operation < 0};
            }
        }
        if (operation < 0) {
            continue;
        }
        if (const int earlier = std::exchange(lines[operation], row.line); earlier != 0) {
            source.fail(row.line, fmt::format("{} is scheduled twice, first in {}",
                                              read.name_of(row), source.line_name(earlier)));
        }
        if (begun && std::max(row.start.places, row.end.places) > decimals) {
            source.fail(row.line, fmt::format("{} had begun, but its times have more decimals than "
                                              "any time of the instance",
                                              read.name_of(row)));
        }
        plan[operation] = placed;
    }
    if (std::ranges::all_of(lines, [](int line) { return line == 0; })) {
        throw InputError(fmt::format("{}: none of its operations is in the instance", source.path));
    }
    warn_of_removed_work(last_begun, document, problem, before, warn);
    return plan;
}

} // namespace
} // namespace io

Time parse_moment(std::string_view text, const Labels& labels) {
    text = io::trim(text);
    if (!io::looks_numeric(text)) {
        const WallTime date = parse_date(text);
        if (!labels.start) {
            throw InputError(fmt::format(
                "{} is a date, but the shop has no start date; give a number", io::excerpt(text)));
        }
        return std::max<Time>(0, first_tick_from(date, labels));
    }
    auto number = io::parse_decimal(text);
    if (!number) {
        throw InputError(io::decimal_fault(text));
    }
    if (text.find(',') != std::string_view::npos && io::may_group_thousands(text)) {
        throw InputError(io::thousands_fault(text));
    }
    const bool negative = number->digits < 0;
    for (; number->places > labels.decimals; --number->places) {
        number->digits = (number->digits + 9) / 10;
    }
    const auto ticks = to_ticks(*number, labels.decimals);
    if (negative || !ticks || *ticks > limits::max_horizon) {
        throw InputError(
            fmt::format("{} is {}", io::excerpt(text), negative ? "negative" : "too large"));
    }
    return *ticks;
}

Replanning replan_from_result(Problem problem, std::string_view result_bytes,
                              const std::string& path, Time before, const io::Warn& warn) {
    // The shop may have changed, and with it the decimals of its times.
    io::ResultDocument document =
        io::read_result_document(std::string(result_bytes), path, std::nullopt);
    io::settle_plan_dates(document, &problem.labels);
    if (warn) {
        std::ranges::for_each(document.claimed.warnings, warn);
    }
    const EarlierPlan plan = io::earlier_plan(document, problem, before, warn);
    return at_place(path, [&] { return replan(std::move(problem), plan, before); });
}

Schedule read_initial_schedule(const std::string& path, Problem& problem) {
    return parse_initial_schedule(read_file(path), path, problem);
}

Schedule parse_initial_schedule(std::string_view bytes, const std::string& path, Problem& problem,
                                const io::Warn& warn) {
    constexpr std::string_view advice = "; if the shop has changed since, add --freeze-before, "
                                        "with 0 if nothing has begun";
    try {
        ClaimedResult claimed = parse_result(bytes, path, problem);
        if (warn) {
            std::ranges::for_each(claimed.warnings, warn);
        }
        Result& earlier = claimed.result;
        if (earlier.makespan > problem.labels.shifts_until) {
            extend_shifts(problem, earlier.makespan);
        }
        if (const auto violation = find_violation(problem, earlier.schedule, earlier.makespan)) {
            throw InputError(fmt::format("{}: not a valid schedule of this instance: {}{}", path,
                                         *violation, advice));
        }
        return std::move(earlier.schedule);
    } catch (const ScheduleMismatch& mismatch) {
        throw InputError(fmt::format("{}{}", mismatch.what(), advice));
    }
}

} // namespace flexshop

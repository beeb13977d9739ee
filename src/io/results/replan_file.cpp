#include "flexshop/io/replan_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"
#include "io/results/label_index.hpp"
#include "io/results/row_matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace flexshop {
namespace io {
namespace {

/// The rows of an earlier result, matched to the shop as it is now.
class EarlierRows {
public:
    EarlierRows(const ResultDocument& document, const Problem& problem, const Source& source,
                Time before)
        : rows_(document.schedule), problem_(problem), source_(source), before_(before),
          offset_(start_offset(document)), plan_(problem.instance.operation_count()),
          lines_(plan_.size()) {
        LabelIndex index(problem, rows_.labels);
        for (const ScheduleRow& row : rows_.rows) {
            add(row, index.operation(row), index.machine(row));
        }
        if (std::ranges::all_of(lines_, [](int line) { return line == 0; })) {
            throw InputError(
                fmt::format("{}: none of its operations is in the instance", source.path));
        }
    }

    [[nodiscard]] const EarlierPlan& plan() const { return plan_; }

    /// What has left the shop no longer holds its machine, nor decides the next setup.
    void warn_of_removed_work(const Warn& warn) const {
        for (const auto& [machine, last] : last_begun_) {
            const bool running = last.end > before_;
            if (warn && last.is_removed &&
                (running || !problem_.instance.machine_terms(machine).setups.empty())) {
                warn(source_.at(
                    last.row->line,
                    fmt::format("{} is no longer in the instance, but {} machine {}; {}",
                                rows_.name_of(*last.row),
                                running ? "was still running on" : "was the last on",
                                excerpt(machine_label(problem_, machine)),
                                running ? "the machine counts as free"
                                        : "the next setup there does not start from its family")));
            }
        }
    }

private:
    struct Begun {
        const ScheduleRow* row = nullptr;
        Time end = 0;
        bool is_removed = false;
    };

    /// How much later the result's time 0 is than the shop's.
    [[nodiscard]] Time start_offset(const ResultDocument& document) const {
        const Labels& labels = problem_.labels;
        if (!document.time_unit.empty() && !labels.time_unit.empty() &&
            document.time_unit != labels.time_unit) {
            throw InputError(fmt::format("{}: its times are in {}, but the instance's are in {}",
                                         source_.path, document.time_unit, labels.time_unit));
        }
        if (!document.start || !labels.start) {
            return 0;
        }
        if (decimals_for_date(*document.start, labels) > labels.decimals) {
            throw InputError(fmt::format("{}: it counts from {}; give the instance that start date",
                                         source_.path, format_date(*document.start)));
        }
        return date_to_ticks(*document.start, labels);
    }

    /// Rounds down what is finer than a tick.
    [[nodiscard]] Time ticks(Decimal time, int line) const {
        const int decimals = problem_.labels.decimals;
        return offset_ + result_ticks(truncated(time, decimals), decimals, source_, line);
    }

    void add(const ScheduleRow& row, int operation, int machine) {
        const Placement placed{machine, ticks(row.start, row.line), ticks(row.end, row.line)};
        const bool begun = placed.start < before_;
        if (begun && machine >= 0) {
            Begun& last = last_begun_[machine];
            if (last.row == nullptr || placed.end > last.end) {
                last = {&row, placed.end, operation < 0};
            }
        }
        if (operation < 0) {
            return;
        }
        if (const int earlier = std::exchange(lines_[operation], row.line); earlier != 0) {
            source_.fail(row.line, fmt::format("{} is scheduled twice, first in {}",
                                               rows_.name_of(row), source_.line_name(earlier)));
        }
        if (begun && std::max(row.start.places, row.end.places) > problem_.labels.decimals) {
            source_.fail(row.line,
                         fmt::format("{} had begun, but its times have more decimals than "
                                     "any time of the instance",
                                     rows_.name_of(row)));
        }
        plan_[operation] = placed;
    }

    const ScheduleRows& rows_;
    const Problem& problem_;
    const Source& source_;
    Time before_;
    Time offset_;
    EarlierPlan plan_;
    std::vector<int> lines_;
    /// By machine.
    std::map<int, Begun> last_begun_;
};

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
    const auto ticks = io::to_ticks(*number, labels.decimals);
    if (negative || !ticks || *ticks > limits::max_horizon) {
        throw InputError(
            fmt::format("{} is {}", io::excerpt(text), negative ? "negative" : "too large"));
    }
    return *ticks;
}

Replanning replan_from_result(Problem problem, std::string_view result_bytes,
                              const std::string& path, Time before, const io::Warn& warn) {
    const io::ResultDocument document =
        io::read_result_document(std::string(result_bytes), path, problem, /*may_differ=*/true);
    if (warn) {
        std::ranges::for_each(document.claimed.warnings, warn);
    }
    const io::Source source{{}, path, {}, document.sheet};
    const io::EarlierRows rows(document, problem, source, before);
    rows.warn_of_removed_work(warn);
    try {
        return replan(std::move(problem), rows.plan(), before);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", path, error.what()));
    }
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

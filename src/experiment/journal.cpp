#include "flexshop/experiment/journal.hpp"

#include "experiment/text.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

// A line is: CHECKSUM INSTANCE VARIANT RUN SEED STOPPED_BY SECONDS GENERATIONS ITERATIONS
// EVALUATIONS, then SECONDS:VALUE for each improvement. Where the objective is another, =MAKESPAN
// comes before those. If the lower bound rose, >SECONDS:BOUND follows for each of its values. All
// of them are in ticks.
namespace flexshop {
namespace {

constexpr std::size_t most_journal_steps = 16;
constexpr double longest_run_seconds = 1e12;

std::string journal_checksum(std::string_view fields) {
    return fmt::format("{:08x}", io::stable_hash(fields) >> 32U);
}

template <class Number>
bool take_field(std::string_view& fields, Number& number, Number minimum = 0,
                Number maximum = std::numeric_limits<Number>::max(), char separator = ' ') {
    const auto parsed = number_within(io::take_until(fields, separator), minimum, maximum);
    number = parsed.value_or(minimum);
    return parsed.has_value();
}

bool take_ending(std::string_view& fields, StopReason& reason) {
    reason = parse_stop_reason(io::take_until(fields, ' ')).value_or(StopReason::running);
    return reason != StopReason::running && reason != StopReason::signal &&
           reason != StopReason::silent_rank;
}

bool take_last_end(std::string_view& fields, std::optional<Time>& last_end) {
    if (!fields.starts_with('=')) {
        return true;
    }
    fields.remove_prefix(1);
    return take_field(fields, last_end.emplace(), Time{0}, limits::max_horizon);
}

bool take_improvements(std::string_view& fields, std::vector<Improvement>& improvements,
                       Time most) {
    while (!fields.empty() && !fields.starts_with('>')) {
        Improvement next;
        if (!take_field(fields, next.seconds, 0.0, longest_run_seconds, ':') ||
            !take_field(fields, next.makespan, Time{0}, most) ||
            (!improvements.empty() && next.makespan >= improvements.back().makespan)) {
            return false;
        }
        improvements.push_back(next);
    }
    return !improvements.empty();
}

bool take_bounds(std::string_view& fields, std::vector<BoundRise>& bounds, Time most) {
    while (fields.starts_with('>')) {
        fields.remove_prefix(1);
        BoundRise next;
        if (!take_field(fields, next.seconds, 0.0, longest_run_seconds, ':') ||
            !take_field(fields, next.bound, bounds.empty() ? 0 : bounds.back().bound + 1, most)) {
            return false;
        }
        bounds.push_back(next);
    }
    return fields.empty();
}

std::optional<RunRecord> parse_journal_line(std::string_view line) {
    if (line.ends_with('\r')) {
        line.remove_suffix(1);
    }
    const std::string_view checksum = io::take_until(line, ' ');
    RunRecord record;
    const bool sound =
        checksum == journal_checksum(line) && take_field(line, record.instance) &&
        take_field(line, record.variant) && take_field(line, record.run, 1) &&
        take_field(line, record.seed) && take_ending(line, record.stopped_by) &&
        take_field(line, record.seconds, 0.0, longest_run_seconds) &&
        take_field(line, record.generations) && take_field(line, record.iterations) &&
        take_field(line, record.evaluations) && take_last_end(line, record.last_end) &&
        take_improvements(line, record.improvements,
                          record.last_end ? limits::max_value : limits::max_horizon) &&
        take_bounds(line, record.bounds, record.value());
    return sound ? std::optional(std::move(record)) : std::nullopt;
}

template <class Step> std::vector<Step> thinned_steps(const std::vector<Step>& steps) {
    if (steps.size() <= most_journal_steps) {
        return steps;
    }
    const auto position = [](const Step& step) { return std::log(step.seconds + 1e-4); };
    const double first = position(steps.front());
    const double width = std::max(1e-9, position(steps.back()) - first);
    const auto interval = [&](std::size_t index) {
        const double share = std::clamp((position(steps[index]) - first) / width, 0.0, 1.0);
        return static_cast<int>(share * (most_journal_steps - 2));
    };
    std::vector<Step> kept{steps.front()};
    int reached = 0;
    for (std::size_t index = 1; index + 1 < steps.size(); ++index) {
        if (interval(index + 1) > reached) {
            reached = interval(index + 1);
            kept.push_back(steps[index]);
        }
    }
    kept.push_back(steps.back());
    return kept;
}

} // namespace

std::vector<Improvement> thin_improvements(const std::vector<Improvement>& improvements) {
    return thinned_steps(improvements);
}

std::vector<BoundRise> thin_bounds(const std::vector<BoundRise>& bounds) {
    return thinned_steps(bounds);
}

std::string seal_journal_line(std::string_view fields) {
    return fmt::format("{} {}\n", journal_checksum(fields), fields);
}

std::string format_journal_line(const RunRecord& record) {
    std::string fields =
        fmt::format("{} {} {} {} {} {:.6g} {} {} {}", record.instance, record.variant, record.run,
                    record.seed, to_string(record.stopped_by), record.seconds, record.generations,
                    record.iterations, record.evaluations);
    if (record.last_end) {
        fields += fmt::format(" ={}", *record.last_end);
    }
    for (const Improvement& step : record.improvements) {
        fields += fmt::format(" {:.6g}:{}", step.seconds, step.makespan);
    }
    for (const BoundRise& rise : record.bounds) {
        fields += fmt::format(" >{:.6g}:{}", rise.seconds, rise.bound);
    }
    return seal_journal_line(fields);
}

JournalContents parse_journal(std::string_view text) {
    JournalContents contents;
    const std::size_t last_line_end = text.rfind('\n');
    contents.complete_bytes = last_line_end == std::string_view::npos ? 0 : last_line_end + 1;
    text = text.substr(0, contents.complete_bytes);
    for (std::size_t number = 1; !text.empty(); ++number) {
        if (auto record = parse_journal_line(io::take_until(text, '\n'))) {
            contents.records.push_back(std::move(*record));
        } else {
            contents.damaged_lines.push_back(number);
        }
    }
    return contents;
}

} // namespace flexshop

#pragma once

#include "flexshop/model/result.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop {

/// A finished run, as one line of an experiment's journal holds it.
struct RunRecord {
    /// Positions in the folder's lists of instances and variants, which only ever grow.
    int instance = 0;
    int variant = 0;
    /// Counts from 1.
    int run = 1;
    std::uint64_t seed = 0;
    StopReason stopped_by = StopReason::converged;
    double seconds = 0;
    std::int64_t generations = 0;
    std::int64_t iterations = 0;
    std::int64_t evaluations = 0;
    /// Thinned and never empty; the last one is the run's outcome.
    std::vector<Improvement> improvements;
    /// The makespan, where the improvements are those of another objective.
    std::optional<Time> last_end;
    /// Thinned; the last one is the run's lower bound. Empty if that is the instance's static
    /// bound.
    std::vector<BoundRise> bounds;

    [[nodiscard]] Time value() const { return improvements.back().makespan; }
    [[nodiscard]] Time makespan() const { return last_end.value_or(value()); }
};

struct JournalContents {
    std::vector<RunRecord> records;
    /// Where the last complete line ends. What follows was cut off by a crash or a full disk.
    std::size_t complete_bytes = 0;
    /// Numbers of the complete lines that fail their checksum or make no sense.
    std::vector<std::size_t> damaged_lines;
};

/// At most 16 of `improvements`: the first, the last, and others spread over a logarithmic time
/// axis.
[[nodiscard]] std::vector<Improvement>
thin_improvements(const std::vector<Improvement>& improvements);
[[nodiscard]] std::vector<BoundRise> thin_bounds(const std::vector<BoundRise>& bounds);

/// One line with its checksum and line end.
[[nodiscard]] std::string format_journal_line(const RunRecord& record);

/// Every sound record in `text`. Safe on any content, and never throws for it.
[[nodiscard]] JournalContents parse_journal(std::string_view text);

/// `fields` as a line with a valid checksum, with which a fuzzer reaches the code behind it.
[[nodiscard]] std::string seal_journal_line(std::string_view fields);

} // namespace flexshop

#pragma once

#include "flexshop/io/result_file.hpp"
#include "io/file_writing.hpp"
#include "io/results/schedule_rows.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <optional>
#include <string>

namespace flexshop::io {

inline constexpr int result_format_version = 1;

/// A result file before its rows are matched to an instance.
struct ResultDocument {
    /// Without schedule and makespan. It starts as that of a finished run of no known algorithm.
    ClaimedResult claimed{{.settings = {.algorithm = "", .prove = Proving::off},
                           .stopped_by = StopReason::converged}};
    ScheduleRows schedule;
    /// Of a JSON file: the instance's, or without an instance the fewest that its times need.
    int decimals = 0;
    /// As claimed; a CSV file claims none.
    std::optional<Decimal> makespan;
    std::string instance_name;
    /// For messages, without the text. Of a workbook, it names the sheet with the rows.
    Source source;
    /// As claimed. Without one, the claims refer to the instance's.
    std::optional<Objective> objective;
    /// The digits of the claimed value, if any.
    std::string value;
    /// Those in which the bound, the target and the improvements count.
    int value_decimals = 0;
    std::optional<Decimal> freeze_before;
    /// As in Labels, if the file states them.
    std::optional<std::int64_t> start;
    std::string time_unit;
    /// The shop as far as the schedule uses it, if the file has it and no instance was given.
    std::optional<Problem> shop;
    /// A workbook says so, though it does not hold them: the branches of a job may then overlap.
    bool has_constraints = false;
};

/// Reads a result in any format, and leaves its dates unsettled. `decimals` is the instance's;
/// without it, the times keep as many as they have.
[[nodiscard]] ResultDocument read_result_document(std::string bytes, const std::string& path,
                                                  std::optional<int> decimals);
[[nodiscard]] ResultDocument read_result_json(const Source& source, std::optional<int> decimals);

/// These hand the text over in parts, so that a long result is never in memory as a whole.
void write_result_json(const Problem& problem, const std::string& fingerprint, const Result& result,
                       const TakeText& take);
void write_result_csv(const Problem& problem, const Result& result, const TakeText& take);

[[nodiscard]] std::string format_result_json(const Problem& problem, const std::string& fingerprint,
                                             const Result& result);
[[nodiscard]] std::string format_result_csv(const Problem& problem, const Result& result);

/// The decimals that its times need.
[[nodiscard]] int most_places(const ScheduleRows& schedule);

/// `number` without the places beyond `decimals`.
[[nodiscard]] Decimal truncated(Decimal number, int decimals);

/// Throws InputError for a time that ticks of `decimals` cannot hold.
[[nodiscard]] Time result_ticks(Decimal time, int decimals, const Source& source, int line);

} // namespace flexshop::io

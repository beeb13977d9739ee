#pragma once

#include "flexshop/io/result_file.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <optional>
#include <string>
#include <vector>

namespace flexshop::io {

inline constexpr int result_format_version = 1;

/// An operation's placement as a result file has it.
struct ScheduleRow {
    std::string job;
    std::string operation;
    std::string machine;
    Decimal start;
    Decimal end;
    int line = 0;
};

/// A result file before its rows are matched to an instance.
struct ResultDocument {
    /// Without schedule and makespan, and with times in ticks of `decimals`.
    ClaimedResult claimed;
    std::vector<ScheduleRow> rows;
    int decimals = 0;
    /// As claimed; a CSV file claims none.
    std::optional<Decimal> makespan;
    std::string instance_name;
};

/// `decimals` is the instance's. Without an instance, it becomes the fewest that the times need.
[[nodiscard]] ResultDocument read_result_json(const Source& source, std::optional<int> decimals);
[[nodiscard]] ResultDocument read_result_csv(const Source& source, std::optional<int> decimals);

[[nodiscard]] std::string format_result_json(const Problem& problem, const std::string& fingerprint,
                                             const Result& result);
[[nodiscard]] std::string format_result_csv(const Problem& problem, const Result& result);

/// Throws InputError for a time that ticks of `decimals` cannot hold.
[[nodiscard]] Time result_ticks(Decimal time, int decimals, const Source& source, int line);

} // namespace flexshop::io

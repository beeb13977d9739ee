#pragma once

#include "io/results/result_formats.hpp"

/// A result as a workbook for the shop floor: a summary, the schedule by job, and work lists.
namespace flexshop::io {

[[nodiscard]] std::string
format_plan_workbook(const Problem& problem, const std::string& fingerprint, const Result& result);

/// Also after a planner has edited the schedule or the work lists, and any other workbook with a
/// sheet of the five columns.
[[nodiscard]] ResultDocument read_plan_workbook(std::string_view bytes, const std::string& path);

namespace plan_label {
inline constexpr std::string_view summary_sheet = "Summary";
inline constexpr std::string_view schedule_sheet = "Schedule";
inline constexpr std::string_view instance = "Instance";
inline constexpr std::string_view objective = "Objective";
inline constexpr std::string_view value = "Value";
inline constexpr std::string_view makespan = "Makespan";
inline constexpr std::string_view unit = "Times are in";
inline constexpr std::string_view start = "Start";
inline constexpr std::string_view frozen = "Frozen until";
inline constexpr std::string_view frozen_length = "Frozen for";
inline constexpr std::string_view constraints = "Constraints";
inline constexpr std::string_view lower_bound = "Lower bound";
inline constexpr std::string_view bound_by = "Bound by";
inline constexpr std::string_view status = "Status";
inline constexpr std::string_view fingerprint = "Fingerprint";
inline constexpr std::string_view checksum = "Schedule checksum";
} // namespace plan_label

/// Shows whether a schedule was edited. It depends neither on the order of the rows nor on how
/// their numbers are spelled.
class ScheduleChecksum {
public:
    void add(std::string_view job, std::string_view operation, std::string_view machine,
             std::string_view start, std::string_view end);
    [[nodiscard]] std::string text() const;

private:
    std::uint64_t sum_ = 0;
};

} // namespace flexshop::io

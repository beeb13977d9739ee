#pragma once

#include "io/results/result_formats.hpp"
#include "io/sheets/written_cell.hpp"

/// A schedule as a table for people: in dates if the shop has a start, with setups and lateness.
namespace flexshop::io {

/// Where a date cannot tell two ticks apart, these columns hold the times as numbers too.
inline constexpr std::string_view exact_start_title = "Exact start";
inline constexpr std::string_view exact_end_title = "Exact end";

/// By operation. They refer to both arguments.
[[nodiscard]] WrittenColumns plan_columns(const Problem& problem, const Schedule& schedule);

/// Turns the dates of a document's rows, if it has any, into times of the instance. Without an
/// instance, the document gets a start and a unit. Throws InputError.
void settle_plan_dates(ResultDocument& document, const Labels* instance);

/// Gives the problem of a document's rows its dates. A workbook does not hold the constraints that
/// it was made under, so its operations are then left unordered, and its claims are dropped.
[[nodiscard]] Problem with_plan_frame(Problem problem, ResultDocument& document);

} // namespace flexshop::io

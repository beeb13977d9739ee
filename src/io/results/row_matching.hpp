#pragma once

#include "io/results/result_formats.hpp"

namespace flexshop::io {

/// Completes the document's result, also with what a Result promises and a file may lack.
/// Throws ScheduleMismatch.
void add_schedule(ResultDocument& document, const Problem& problem);

/// The problem in which each operation has only the option that ran.
[[nodiscard]] Problem problem_of_rows(const ResultDocument& document);

} // namespace flexshop::io

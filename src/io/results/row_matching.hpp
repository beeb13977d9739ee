#pragma once

#include "io/results/result_formats.hpp"

namespace flexshop::io {

/// Reads a result in any format. If its instance `may_differ` from `problem`, its times keep as
/// many decimals as they have.
[[nodiscard]] ResultDocument read_result_document(std::string bytes, const std::string& path,
                                                  const Problem& problem, bool may_differ);

/// Completes the document's result, also with what a Result promises and a file may lack.
/// Throws ScheduleMismatch.
void add_schedule(ResultDocument& document, const Problem& problem, const Source& source);

/// The problem in which each operation has only the option that ran.
[[nodiscard]] Problem problem_of_rows(const ResultDocument& document, const Source& source);

} // namespace flexshop::io

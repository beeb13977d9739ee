#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"
#include "report/page.hpp"

namespace flexshop {

/// The page of a schedule, still without its style and script.
[[nodiscard]] page::Parts gantt_page_parts(const Problem& problem, const Result& result);

} // namespace flexshop

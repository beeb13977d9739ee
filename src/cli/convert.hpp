#pragma once

#include "flexshop/model/problem.hpp"

#include <functional>

namespace flexshop::cli {

/// Warns of what a file in `format` leaves out, although format_problem writes it.
void warn_of_losses(const Problem& problem, std::string_view format,
                    const std::function<void(const std::string&)>& warn);

} // namespace flexshop::cli

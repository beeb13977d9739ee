#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"

#include <string>

namespace flexshop {

/// Throws InputError unless `path` ends in .svg or .html and can be written. Changes no file.
void check_gantt_path(const std::string& path);

/// Writes an SVG figure or an HTML page by the ending of `path`, atomically.
void write_gantt(const std::string& path, const Problem& problem, const Result& result);

/// A figure for print. The schedule must be a feasible one of `problem`.
[[nodiscard]] std::string gantt_svg(const Problem& problem, const Result& result);

/// A page that needs no other file and no network.
[[nodiscard]] std::string gantt_page(const Problem& problem, const Result& result);

} // namespace flexshop

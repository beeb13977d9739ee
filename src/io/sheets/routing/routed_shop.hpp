#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/grid.hpp"

#include <string>
#include <vector>

namespace flexshop::io {

/// A place where a table speaks of an operation, by the names that it has in the problem.
struct OperationSource {
    Cell cell;
    std::string job;
    std::string operation;
    /// From the column of step numbers, if there is one.
    std::string step;
};

/// The plain shop that a layout finds.
struct RoutedShop {
    Problem problem;
    /// Empty unless the table has a column for some constraint.
    std::vector<OperationSource> sources;
    /// Each row holds all the operations of a job.
    bool has_job_rows = false;
};

/// Starts the name of the machine that a step without any gets.
inline constexpr std::string_view no_machine_prefix = "no machine ";

} // namespace flexshop::io

#pragma once

#include "app/solve.hpp"
#include "flexshop/experiment/plan.hpp"
#include "flexshop/experiment/study.hpp"

#include <variant>

/// Planning an experiment, and reporting on one.
namespace flexshop::app {

/// All that it states takes precedence over the plan. Its target may be "best-known".
struct ExperimentRequest : SearchRequest {
    Text plan, title, folder;
    /// An entry of `algorithms` may hold several names, with commas between them.
    std::vector<std::string> instances, algorithms;
    Number<int> runs, ranks_per_run;
    ReadRequest reading;
    bool dry_run = false;
};

[[nodiscard]] Plan requested_plan(const ExperimentRequest& request);

struct ReportRequest {
    /// An experiment's folder, or a result.
    std::string path;
    Text gantt;
};

/// Writes a folder's tables and gives its study, or draws a result and gives the chart's path.
[[nodiscard]] std::variant<Study, std::string> report(const ReportRequest& request);
/// Apart from the tables, as it takes far longer.
void save_pages(const std::string& folder, const Study& study, const Warn& warn);

} // namespace flexshop::app

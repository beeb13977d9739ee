#pragma once

#include "flexshop/experiment/study.hpp"

#include <map>
#include <string>
#include <vector>

namespace flexshop {

struct StudyCharts {
    /// The relative URL of each result file's chart.
    std::map<std::string, std::string> links;
    /// For each result file that could not be drawn, why not.
    std::vector<std::string> faults;
};

/// Draws each best schedule into FOLDER/charts. The pages share one script and one style sheet,
/// which would otherwise be most of their size.
[[nodiscard]] StudyCharts write_study_charts(const std::string& folder, const Study& study);

} // namespace flexshop

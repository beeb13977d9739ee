#pragma once

#include "flexshop/experiment/study.hpp"

#include <string>

namespace flexshop {

/// Writes report.html into `folder`, and a chart of each best schedule into its subfolder charts.
/// The study may be partial or empty. A schedule that cannot be read is named on the page.
void write_study_pages(const std::string& folder, const Study& study);

} // namespace flexshop

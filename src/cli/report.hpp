#pragma once

#include "flexshop/experiment/study.hpp"

#include <string>

namespace flexshop::cli {

/// Writes the pages of the folder's study, and prints its main tables.
void present_study(const std::string& folder, const Study& study);

} // namespace flexshop::cli

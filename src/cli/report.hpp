#pragma once

#include <string>

namespace flexshop::cli {

/// Writes all tables and pages of an experiment folder, and prints the main tables.
void report_on_folder(const std::string& folder);

} // namespace flexshop::cli

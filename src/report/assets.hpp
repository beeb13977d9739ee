#pragma once

#include <string_view>

/// The files of src/report/assets, joined and compiled in by cmake/assets.cmake.
namespace flexshop::assets {

extern const std::string_view style;
extern const std::string_view gantt_script;
extern const std::string_view study_script;

} // namespace flexshop::assets

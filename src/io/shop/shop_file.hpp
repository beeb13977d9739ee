#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/schedule.hpp"
#include "io/json/json_tree.hpp"

#include <string>
#include <string_view>
#include <vector>

/// The shop file: JSON with a place for every constraint.
namespace flexshop::io {

class JsonWriter;

inline constexpr std::string_view shop_format = "flexshop-shop";
inline constexpr int shop_format_version = 1;

[[nodiscard]] Problem read_shop_file(const Source& source, const ReadOptions& options);
/// The same content from anywhere, such as a program whose Source has places. `parse` gives it as
/// parse_json would.
[[nodiscard]] Problem read_shop(const Source& source, const ReadOptions& options,
                                const std::function<Json(const JsonRowHandlers&)>& parse);
[[nodiscard]] std::string format_shop_file(const Problem& problem);

/// Adds the members "shop_machines" and "shop_jobs" to a result. They hold what a chart of
/// `schedule` needs: the options that ran, and the setups and periods that it meets.
void write_shop_as_run(JsonWriter& json, const Problem& problem, const Schedule& schedule);

/// What a problem has beyond jobs, options and names, in words such as "due dates". Unlike
/// Instance::features, it includes what changes no schedule.
[[nodiscard]] std::vector<std::string_view> shop_extras(const Problem& problem);

} // namespace flexshop::io

#pragma once

#include "flexshop/report/tables.hpp"

#include <fmt/format.h>

namespace flexshop {

[[nodiscard]] inline Table::Cell text_cell(std::string_view text) {
    return {std::string(text)};
}

/// The cells below are empty where there is no value.
[[nodiscard]] inline Table::Cell fixed_cell(std::optional<double> value, int places) {
    return {value ? fmt::format("{:.{}f}", *value, places) : "", value};
}

[[nodiscard]] inline Table::Cell whole_cell(std::optional<double> value) {
    return fixed_cell(value, 0);
}

[[nodiscard]] inline Table::Cell value_cell(std::optional<double> value,
                                            const StudyInstance& instance) {
    return fixed_cell(value, instance.decimals);
}

[[nodiscard]] inline Table::Cell probability_cell(double p) {
    return p < 1e-4 ? Table::Cell{fmt::format("{:.1e}", p), p} : fixed_cell(p, 4);
}

/// Our best and mean makespans beside the papers', for the instances that have both.
[[nodiscard]] Table published_table(const Study& study);

/// Has its columns even if no run is finished.
[[nodiscard]] Table summary_table(const Study& study, bool with_objectives);

/// What the runs proved: by variant over all instances, and by instance and variant.
[[nodiscard]] Table proofs_table(const Study& study);
[[nodiscard]] Table bounds_table(const Study& study);
/// Adds the figures of the latter to a table that has a row for each cell.
void add_bound_columns(Table& table, const Study& study);

/// `text` for a line of Markdown, inside a table or outside.
[[nodiscard]] std::string markdown_text(std::string_view text);

} // namespace flexshop

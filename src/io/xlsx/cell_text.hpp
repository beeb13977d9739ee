#pragma once

#include "io/text/grid.hpp"
#include "io/text/time_units.hpp"

#include <string>
#include <string_view>

/// From what a workbook stores to what a person sees in a cell, and back.
namespace flexshop::io {

inline constexpr int max_sheet_rows = 1'048'576;

/// As much of a number format as changes the number's meaning.
struct NumberFormat {
    enum class Kind : std::uint8_t { plain, time, date, date_and_time };

    Kind kind = Kind::plain;
    /// Of a format such as 0 "min".
    TimeUnit unit = TimeUnit::none;
};

[[nodiscard]] NumberFormat built_in_format(std::int64_t id);
[[nodiscard]] NumberFormat parse_number_format(std::string_view code);

struct ShownValue {
    std::string text;
    CellKind kind = CellKind::text;
};

/// A time becomes "1:30:00", and a date "2024-05-17", with its time of day if it has or shows one.
[[nodiscard]] ShownValue shown_number(std::string_view stored, NumberFormat format, bool from_1904);
/// For a time or a date that is stored as ISO 8601.
[[nodiscard]] ShownValue shown_iso_date(std::string_view stored);

/// Resolves _x000D_ and its like, and makes every line end "\n".
[[nodiscard]] std::string unescaped_cell_text(std::string_view stored);
/// Fit for an element or an attribute, whatever bytes it holds.
[[nodiscard]] std::string escaped_cell_text(std::string_view text);

} // namespace flexshop::io

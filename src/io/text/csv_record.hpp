#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

inline constexpr std::size_t max_csv_columns = 16'384;

struct CsvRecord {
    /// Without their quotes and the spaces around them.
    std::vector<std::string> cells;
    /// Empty for a sound record.
    std::string_view fault;
};

/// Reads the record that starts `text`, and returns its length without the final line end.
/// A space as the separator stands for any run of spaces and tabs.
std::size_t read_csv_record(std::string_view text, char separator, CsvRecord& record);

/// Takes away the apostrophe that csv_field puts before a formula.
[[nodiscard]] std::string_view without_formula_guard(std::string_view cell);

} // namespace flexshop::io

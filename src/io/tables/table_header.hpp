#pragma once

#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flexshop::io {

/// What a column of an instance or a result can hold.
enum class Field : std::uint8_t { job, operation, machine, duration, start, end };

/// The row of column names, and what it tells about the rows below.
struct TableHeader {
    char separator = ',';
    int line = 0;
    std::vector<std::string> names;
    /// The text after the header's line.
    std::string_view body;
};

/// The line that names most of `fields`, if it names at least two. What is above it is a title.
[[nodiscard]] std::optional<TableHeader> find_table_header(const Source& source,
                                                           const std::vector<Field>& fields);
/// Whether a line names at least three of job, operation, machine and duration.
[[nodiscard]] bool has_table_header(const Source& source);
/// The column of `field`, or -1. Throws InputError if two columns fit equally well.
[[nodiscard]] int find_column(const Source& source, const TableHeader& header, Field field);
[[nodiscard]] std::string_view to_string(Field field);

} // namespace flexshop::io

#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/text/source.hpp"

/// Chooses among the readers of formats.hpp.
namespace flexshop::io {

/// Reads the format that `options` name, or else whichever the content shows; the file's ending
/// only settles doubts.
[[nodiscard]] Problem read_any_format(const Source& source, const ReadOptions& options);

/// Tells the formats that are a run of numbers apart.
[[nodiscard]] Problem read_any_numbers(const Source& source, const Warn& warn);

/// Whether the first numbers are a line of two, as the rows of a table hardly are.
[[nodiscard]] bool starts_with_shop_size(const Source& source);

/// Pairs of machine and duration, for jobs of equal or unequal length.
[[nodiscard]] Problem read_any_pairs(const Source& source);

} // namespace flexshop::io

#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/text/source.hpp"

/// Chooses among the readers of instances.
namespace flexshop::io {

/// Reads the format that `options` name, or else whichever the content shows; the file's ending
/// only settles doubts.
[[nodiscard]] Problem read_any_format(const Source& source, const ReadOptions& options);

/// Whether the first numbers are a line of two, as the rows of a table hardly are.
[[nodiscard]] bool starts_with_shop_size(const Source& source);

using ReadNumbers = Problem (*)(const Source&, const Warn&);
/// Tells the formats that are a run of numbers apart.
[[nodiscard]] Problem read_any_numbers(const Source& source, const Warn& warn);
/// The reader for a name that --format gives. Throws InputError.
[[nodiscard]] ReadNumbers number_format(const std::string& name);

/// The whole file, or the one that was picked of the instances that follow each other in it.
[[nodiscard]] Problem read_picked_numbers(const Source& source, ReadNumbers read,
                                          const ReadOptions& options);

} // namespace flexshop::io

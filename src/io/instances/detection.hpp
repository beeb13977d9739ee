#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/source.hpp"

/// Chooses among the readers of formats.hpp.
namespace flexshop::io {

/// Reads whichever format the content shows; the file's ending only settles doubts.
[[nodiscard]] Problem read_any_format(const Source& source, const Warn& warn);

/// By the lists that the outermost value has.
[[nodiscard]] Problem read_any_json(const Source& source, const Warn& warn);

/// Pairs of machine and duration, for jobs of equal or unequal length.
[[nodiscard]] Problem read_any_pairs(const Source& source);

} // namespace flexshop::io

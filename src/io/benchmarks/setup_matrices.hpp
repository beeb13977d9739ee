#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/number_reader.hpp"

/// What some classic files append: for each machine a square matrix over all operations, in which
/// row a and column b is the setup when b directly follows a.
namespace flexshop::io {

/// Whether the rest of the file is exactly that, with a line for each row.
[[nodiscard]] bool has_setup_matrices(NumberReader reader, int machines, std::int64_t operations);

/// `problem` with the setups that follow. Each operation becomes a family of its own.
[[nodiscard]] Problem read_setup_matrices(NumberReader reader, Problem problem);

} // namespace flexshop::io

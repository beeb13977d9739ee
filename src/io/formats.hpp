#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/text.hpp"

#include <string>

/// The instance formats, one source file each. Readers throw InputError, and leave the problem
/// without a name unless the file holds one.
namespace flexshop::io {

[[nodiscard]] Problem read_fjs(const Source& source);
[[nodiscard]] std::string format_fjs(const Problem& problem);

} // namespace flexshop::io

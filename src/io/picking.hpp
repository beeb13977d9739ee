#pragma once

#include "io/text/source.hpp"

#include <string>
#include <vector>

namespace flexshop::io {

/// The position of `pick` among `names`, whatever its letter case; a number also counts them from
/// 1. Without a pick there must be no choice. Throws PickError. `noun` is "instance" or "sheet".
[[nodiscard]] std::size_t pick_among(const std::vector<std::string>& names, const std::string& pick,
                                     const Source& source, std::string_view noun);

} // namespace flexshop::io

#pragma once

#include "algorithms/islands/link.hpp"
#include "flexshop/parallel/wire.hpp"

namespace flexshop::wire {

[[nodiscard]] std::string pack(const Letter& letter);
/// Checks its individuals as unpack_migrants does.
[[nodiscard]] Letter unpack_letter(std::string_view bytes, const Instance& instance);

} // namespace flexshop::wire

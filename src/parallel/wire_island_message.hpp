#pragma once

#include "algorithms/islands/link.hpp"
#include "flexshop/parallel/wire.hpp"

namespace flexshop::wire {

[[nodiscard]] std::string pack(const IslandMessage& message);
/// Checks its individuals as unpack_migrants does.
[[nodiscard]] IslandMessage unpack_island_message(std::string_view bytes, const Instance& instance);

} // namespace flexshop::wire

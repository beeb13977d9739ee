#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <string>

namespace flexshop {

/// The size of a random instance.
struct InstanceShape {
    int jobs = 0;
    int machines = 0;
    /// Of all jobs together.
    int operations = 0;
    /// The mean share of the machines on which an operation can run, up to 1.
    double flexibility = 0;
    Time shortest_duration = 10;
    Time longest_duration = 30;
};

/// vl01, vl02 and vl03 have the sizes of the VL instances of Escamilla-Serna et al. (2022), whose
/// data is not public; xl is ten times vl03. Throws InputError for another name.
[[nodiscard]] InstanceShape preset_shape(const std::string& name);

/// The same shape and seed give the same instance, with every compiler and in every release.
/// Throws InputError for a shape that is impossible or beyond `limits`.
[[nodiscard]] Instance generate_instance(const InstanceShape& shape, std::uint64_t seed);

} // namespace flexshop

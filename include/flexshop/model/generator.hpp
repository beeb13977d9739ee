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

/// Which constraints a random shop gets. Their times are in proportion to its durations and work.
struct RandomFeatures {
    /// With setups between them on every machine; 0 for none.
    int families = 0;
    bool releases = false;
    bool due_dates = false;
    bool weights = false;
    bool downtime = false;
    /// About half of the operations may pause.
    bool pauses = false;
    bool assembly = false;
    bool waits = false;
    Objective objective = Objective::makespan;

    friend bool operator==(const RandomFeatures&, const RandomFeatures&) = default;
};

/// The plain shop `instance` with random constraints, as reproducible as generate_instance. Throws
/// InputError beyond `limits`.
[[nodiscard]] Instance add_random_constraints(const Instance& instance,
                                              const RandomFeatures& features, std::uint64_t seed);

} // namespace flexshop

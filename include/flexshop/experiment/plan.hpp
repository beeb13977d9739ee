#pragma once

#include "flexshop/experiment/variant.hpp"
#include "flexshop/io/instance_file.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop {

namespace limits {
inline constexpr int max_variants = 10'000;
inline constexpr int max_runs = 10'000'000;
} // namespace limits

/// What to run: instances × variants × runs.
struct Plan {
    std::string title;
    /// Files, folders, and patterns with wildcards in their last part.
    std::vector<std::string> instances;
    ReadOptions read_options;
    std::vector<Variant> variants;
    int runs = 30;
    std::uint64_t seed = 1;
};

/// Reads TOML from a file's bytes, and crosses its lists of values into variants. Instances are
/// taken relative to the folder of `path`. `algorithms`, if not empty, replaces the plan's choice:
/// each is one of its variants or else an algorithm. An empty text is the default plan. Throws
/// InputError.
[[nodiscard]] Plan parse_plan(std::string_view bytes, const std::string& path,
                              const std::vector<std::string>& algorithms = {});

/// The seed of a run. It is short enough to survive a spreadsheet, and differs between any two
/// runs of an algorithm on an instance. Variants of one algorithm get the same seeds.
[[nodiscard]] std::uint64_t run_seed(std::uint64_t base_seed, std::string_view fingerprint,
                                     std::string_view algorithm, int run);

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/algorithm.hpp"

/// The two forms that the default search takes.
namespace flexshop {

/// Beyond this size, the whole budget is best spent on one schedule.
inline constexpr int most_operations_for_a_population = 2000;

/// A population on each island, blended and refined.
[[nodiscard]] std::unique_ptr<Algorithm> make_population_search(const AlgorithmParts& parts);

/// One schedule, annealed in sweeps and polished by tabu search. If `parts.shared`, the ranks
/// divide the work on it among them.
[[nodiscard]] std::unique_ptr<Algorithm> make_single_schedule_search(const AlgorithmParts& parts);

} // namespace flexshop

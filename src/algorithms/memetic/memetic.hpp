#pragma once

#include "algorithms/memetic/strategy.hpp"
#include "flexshop/algorithms/algorithm.hpp"

/// The two forms that the default search takes.
namespace flexshop {

/// A population on each island, blended and refined.
[[nodiscard]] std::unique_ptr<Algorithm> make_population_search(const AlgorithmParts& parts,
                                                                const Strategy& strategy);

/// One schedule, annealed in sweeps and polished by tabu search. If `parts.shared`, the ranks
/// divide the work on it among them.
[[nodiscard]] std::unique_ptr<Algorithm> make_single_schedule_search(const AlgorithmParts& parts,
                                                                     const Strategy& strategy);

} // namespace flexshop

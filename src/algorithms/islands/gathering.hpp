#pragma once

#include "algorithms/islands/link.hpp"

namespace flexshop {

/// Every rank's `numbers`, by rank, in log2(size) steps with two peers each (Bruck's method). MPI's
/// own non-blocking all-gather connects every rank to every other, and cannot be given up.
/// `await` gives the numbers of the next `gathered` letter from a rank.
[[nodiscard]] std::vector<Team::Numbers>
gather_over(Link& link, const Team::Numbers& numbers,
            const std::function<Team::Numbers(int source)>& await);

} // namespace flexshop

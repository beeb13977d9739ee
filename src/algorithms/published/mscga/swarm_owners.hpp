#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace flexshop {

/// Which rank evolves which swarm of mscga. The sequence swarm, whose members are by far the
/// longest, stays on rank 0.
class SwarmOwners {
public:
    /// By a guess at the work.
    SwarmOwners(int swarms, int ranks);

    [[nodiscard]] int owner(int swarm) const { return owners_[swarm]; }
    /// Moves or exchanges swarms for as long as that relieves the busiest rank noticeably, given
    /// the work of each. Returns those that have a new owner.
    std::vector<int> rebalance(std::span<const std::int64_t> work);

private:
    bool relieve_busiest(std::span<const std::int64_t> work);
    [[nodiscard]] std::vector<int> machine_swarms_of(int rank) const;

    int ranks_;
    std::vector<int> owners_;
};

} // namespace flexshop

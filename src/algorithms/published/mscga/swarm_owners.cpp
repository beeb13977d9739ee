#include "algorithms/published/mscga/swarm_owners.hpp"

#include "algorithms/published/mscga/swarm.hpp"

#include <algorithm>

namespace flexshop {

SwarmOwners::SwarmOwners(int swarms, int ranks) : ranks_(ranks) {
    // The sequence swarm has no copies to skip, and a mutation that decodes.
    constexpr int sequence_swarm_work = 3;
    std::vector<int> loads(ranks);
    for (int swarm = 0; swarm < swarms; ++swarm) {
        const auto least = std::min_element(loads.begin(), loads.end());
        *least += swarm == sequence_swarm ? sequence_swarm_work : 1;
        owners_.push_back(static_cast<int>(least - loads.begin()));
    }
}

std::vector<int> SwarmOwners::rebalance(std::span<const std::int64_t> work) {
    const std::vector<int> before = owners_;
    while (relieve_busiest(work)) {
    }
    std::vector<int> moved;
    for (int swarm = 0; swarm < std::ssize(owners_); ++swarm) {
        if (owners_[swarm] != before[swarm]) {
            moved.push_back(swarm);
        }
    }
    return moved;
}

/// Gives a swarm to the idlest rank, perhaps for one of its own.
bool SwarmOwners::relieve_busiest(std::span<const std::int64_t> work) {
    std::vector<std::int64_t> loads(ranks_);
    for (std::size_t swarm = 0; swarm < owners_.size(); ++swarm) {
        loads[owners_[swarm]] += work[swarm];
    }
    const auto [least, most] = std::minmax_element(loads.begin(), loads.end());
    const auto idlest = static_cast<int>(least - loads.begin());
    const auto busiest = static_cast<int>(most - loads.begin());

    constexpr int none = -1;
    std::vector<int> returns = machine_swarms_of(idlest);
    returns.insert(returns.begin(), none);
    // A smaller relief would not pay for sending the swarms.
    std::int64_t best_relief = *most / 100;
    std::pair best(none, none);
    for (const int given : machine_swarms_of(busiest)) {
        for (const int taken : returns) {
            const std::int64_t shifted = work[given] - (taken == none ? 0 : work[taken]);
            if (const auto relief = std::min(shifted, *most - *least - shifted);
                relief > best_relief) {
                best_relief = relief;
                best = {given, taken};
            }
        }
    }
    if (best.first == none) {
        return false;
    }
    owners_[best.first] = idlest;
    if (best.second != none) {
        owners_[best.second] = busiest;
    }
    return true;
}

std::vector<int> SwarmOwners::machine_swarms_of(int rank) const {
    std::vector<int> own;
    for (int swarm = sequence_swarm + 1; swarm < std::ssize(owners_); ++swarm) {
        if (owners_[swarm] == rank) {
            own.push_back(swarm);
        }
    }
    return own;
}

} // namespace flexshop

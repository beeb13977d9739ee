#pragma once

#include "flexshop/algorithms/team.hpp"
#include "flexshop/model/result.hpp"
#include "flexshop/search/individual.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace flexshop {

/// What one island tells another.
struct IslandMessage {
    /// An island claims a better makespan, and rank 0 requests the solution only if it is the best
    /// of all: many ranks then cost it many numbers, not many solutions.
    enum class Kind : std::uint8_t {
        migrants,
        gathered,
        claim,
        request,
        interim_best,
        stop,
        outcome,
        release,
        lemmas,
    };

    Kind kind = Kind::migrants;
    Team::Numbers numbers;
    std::vector<Individual> individuals;
    RankReport report;
    /// What has been gathered: the numbers of several ranks. Or clauses.
    std::vector<Team::Numbers> parts;
    /// Set by the link.
    int source = 0;
};

/// How an island reaches the others of its run, be they threads or MPI ranks. Messages between two
/// islands arrive in the order sent.
class Link {
public:
    virtual ~Link() = default;

    [[nodiscard]] virtual int rank() const = 0;
    [[nodiscard]] virtual int size() const = 0;

    /// Never waits for the receiver.
    virtual void send(int destination, IslandMessage message) = 0;
    [[nodiscard]] virtual std::optional<IslandMessage> receive() = 0;
    /// How many messages `destination` has not yet taken.
    [[nodiscard]] virtual int backlog(int destination) = 0;
    /// Polls `done` without keeping a core busy. While rank 0 waits, it gives up on ranks that have
    /// fallen silent.
    virtual void wait_until(const std::function<bool()>& done) = 0;
    /// The ranks given up on, for good. All ranks learn of them.
    [[nodiscard]] virtual std::vector<int> lost_ranks() const { return {}; }
};

} // namespace flexshop

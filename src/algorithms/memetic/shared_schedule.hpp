#pragma once

#include "flexshop/algorithms/team.hpp"
#include "flexshop/search/individual.hpp"
#include "search/sweeps/sweep_annealing.hpp"

namespace flexshop {

/// One schedule on which all ranks work, and of which each holds a copy. Every method is
/// collective, and leaves the copies equal.
class SharedSchedule {
public:
    /// `seed` must be the same on all ranks.
    SharedSchedule(const Instance& instance, Team& team, std::uint64_t seed);

    /// Rank 0's `numbers`.
    [[nodiscard]] Team::Numbers agree_on(const Team::Numbers& numbers);
    /// Whether `holds` on any rank.
    [[nodiscard]] bool any(bool holds);
    /// Replaces `own` by the best of all ranks'.
    void adopt_best(Individual& own);
    /// Cuts the schedule into a share for each rank, anneals this rank's, and joins them. Ranks
    /// beyond the number of shares that the shop allows compete for one, and the best counts.
    /// The other arguments are as for SweepAnnealing. Returns the seconds spent on the share.
    double anneal(SweepAnnealing& annealing, const Acceptance& acceptance, int repeats,
                  double seconds, Random& random);

private:
    /// The steps of one round, which may wrap around the end, and the shares that they make.
    struct Round {
        int offset;
        int length;
        int shares;
    };

    [[nodiscard]] Round plan_round(const SweepAnnealing& annealing);
    [[nodiscard]] std::vector<Segment> segments_of(int rank, const Round& round) const;
    [[nodiscard]] bool wins_its_share(const SweepAnnealing& annealing, const Round& round,
                                      double softness);
    void join(SweepAnnealing& annealing, const Round& round, bool contributes);

    int operations_;
    Team& team_;
    int least_share_;
    Random common_random_;
    int rounds_ = 0;
    std::optional<int> idle_spot_;
};

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/team.hpp"
#include "flexshop/search/individual.hpp"
#include "search/sweeps/timeline.hpp"

namespace flexshop {

/// The ranks that work on one schedule, of which each holds a copy. Every method is collective,
/// and leaves the copies equal.
class Crew {
public:
    /// `seed` must be the same on all ranks.
    Crew(const Instance& instance, Team& team, std::uint64_t seed);

    /// Rank 0's `numbers`.
    [[nodiscard]] Team::Numbers agree_on(const Team::Numbers& numbers);
    /// Whether `holds` on any rank.
    [[nodiscard]] bool any(bool holds);
    /// Replaces `own` by the best of all ranks'.
    void adopt_best(Individual& own);
    /// Cuts the schedule into a share for each rank, anneals this rank's, and joins them. Ranks
    /// beyond the number of shares that the shop allows compete for one, and the best counts.
    /// The other arguments are those of Timeline::anneal. Returns the seconds spent on the share.
    double anneal(Timeline& timeline, const Heat& heat, int repeats, double seconds,
                  Random& random);

private:
    /// The steps of one round, which may wrap around the end, and the shares that they make.
    struct Plan {
        int offset;
        int length;
        int shares;
    };

    [[nodiscard]] Plan plan_round(const Timeline& timeline);
    [[nodiscard]] std::vector<Timeline::Stretch> stretches_of(int rank, const Plan& plan) const;
    [[nodiscard]] bool wins_its_share(const Timeline& timeline, const Plan& plan, double softness);
    void join(Timeline& timeline, const Plan& plan, bool contributes);

    int operations_;
    Team& team_;
    int least_share_;
    Random common_random_;
    int rounds_ = 0;
    std::optional<int> idle_spot_;
};

} // namespace flexshop

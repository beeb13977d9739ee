#pragma once

#include "search/metropolis.hpp"
#include "search/sweeps/priced_options.hpp"
#include "search/sweeps/soft_paths.hpp"

#include <optional>

namespace flexshop {

/// How a sweep judges moves. Temperature and softness are in units of time.
struct Acceptance {
    double temperature = 0;
    /// See SoftMax.
    double softness = 1;
    /// What a unit of priced work costs, in units of path length. Without it, machines stay.
    std::optional<double> work_weight;
};

/// Anneals a tile: a run of consecutive steps of a schedule.
///
/// A sweep rebuilds the tile from one end to the other. What is placed gives fresh heads, and what
/// is not still has its tails, so each operation's moves are judged in constant time, by the paths
/// through the operations that they touch. Moves thus happen everywhere and not only on a critical
/// path, which in a large shop is just one of countless paths that are nearly as long.
class Sweeper {
public:
    Sweeper(const Instance& instance, const PricedOptions& options);

    /// `before` says when jobs and machines come free for `tile`, and `after` how long the rest of
    /// the schedule takes from each.
    void load(std::span<const Step> tile, const SoftFrontier& before, const SoftFrontier& after);
    /// Sweeps a few times backwards and then as often forwards. Returns the number of moves made.
    std::int64_t sweep_both_ways(const Acceptance& acceptance, Random& random);
    /// Writes the steps in their present order, which is feasible.
    void store(std::span<Step> tile) const;

private:
    /// What follows a step that is not yet placed. Each machine ends in an entry without a step.
    struct Successors {
        /// From the step's start, and from that of its job's next.
        double tail = 0;
        double job_tail = 0;
        int job_next = 0;
        int machine_next = 0;
    };
    struct Relocation {
        const PricedOptions::Entry* entry = nullptr;
        /// Where the first step of that machine goes in exchange, if it does.
        const PricedOptions::Entry* in_return = nullptr;
    };

    void turn_around();
    void sort_placed();
    void link();
    template <bool relocating> void sweep(Random& random);
    [[nodiscard]] Relocation choose_relocation(int index, Random& random) const;
    [[nodiscard]] double loss_of_yielding(int index, int next) const;
    void relocate(int index, const PricedOptions::Entry& entry);
    void place(int index);

    [[nodiscard]] bool is_ready(int index) const { return job_front_[steps_[index].job] == index; }

    const PricedOptions& options_;
    MetropolisThreshold threshold_;
    Acceptance acceptance_;
    SoftMax longer_{1};
    /// Within a tile, jobs are numbered afresh, so that a sweep does not pay for the absent ones.
    std::vector<int> jobs_;
    std::vector<int> tile_job_;
    /// They trade places while sweeps run backwards.
    SoftFrontier before_;
    SoftFrontier after_;

    int size_ = 0;
    std::vector<Step> steps_;
    std::vector<Successors> successors_;
    /// The first step of each that is not yet placed.
    std::vector<int> job_front_;
    std::vector<int> machine_front_;
    SoftFrontier reached_;
    int placed_count_ = 0;
    std::vector<Step> placed_;
    std::vector<double> placed_ends_;
    StepSorter sorter_;
    std::int64_t moves_ = 0;
};

} // namespace flexshop

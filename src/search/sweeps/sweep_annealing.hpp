#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/monitor.hpp"
#include "search/sweeps/sweeper.hpp"

namespace flexshop {

/// The steps from `begin` up to `end`.
struct Segment {
    int begin = 0;
    int end = 0;
    /// Whether others anneal the rest at the same time. They would all use the same slack and
    /// together overdraw it, so this segment then sees only a part in proportion to its size.
    bool shares_slack = false;
};

/// A whole schedule under annealing. It is swept in tiles that fit the processor's cache, so a move
/// costs the same in a shop of any size. Segments that do not overlap can be annealed apart, on
/// copies, and then put together: any order within a segment keeps the whole feasible.
class SweepAnnealing {
public:
    /// `prices` are those of Balance.
    SweepAnnealing(const Instance& instance, std::span<const double> prices, Monitor& monitor);
    SweepAnnealing(const SweepAnnealing&) = delete;
    SweepAnnealing& operator=(const SweepAnnealing&) = delete;

    void load(const Solution& solution);
    void store(Solution& solution) const;

    /// Orders the steps by time, so that a segment is a slice through all machines. The outcome
    /// depends on nothing but the steps and `softness`.
    void arrange(double softness);
    /// Sweeps each tile of `segment` `repeats` times both ways, and goes on for its share of
    /// `seconds`. Returns early once the monitor says stop.
    void anneal(Segment segment, const Acceptance& acceptance, int repeats, double seconds,
                Random& random);
    /// Where the `length` steps begin that hold the most idle time, if they hold three quarters of
    /// it. They may wrap around the end.
    [[nodiscard]] std::optional<int> find_idle_spot(int length) const;
    /// A smooth measure of the makespan.
    [[nodiscard]] double soft_length(double softness) const;

    /// A step as one number, for another copy's `put`.
    [[nodiscard]] std::int64_t code_at(int index) const;
    void put(int index, std::int64_t code);

private:
    struct Tails {
        double job;
        double machine;
    };

    [[nodiscard]] Step step_of(int operation, int option) const;
    [[nodiscard]] SoftFrontier empty_frontier() const;
    /// Returns the heads and tails at the start of `segment`, and sets the tails of its steps.
    [[nodiscard]] std::pair<SoftFrontier, SoftFrontier> measure_around(Segment segment,
                                                                       const SoftMax& longer);

    const Instance& instance_;
    Monitor& monitor_;
    PricedOptions options_;
    Sweeper sweeper_;
    std::vector<Step> steps_;
    /// Buffers, kept so that their pages stay mapped.
    std::vector<Step> sorted_;
    std::vector<double> times_;
    std::vector<Tails> tails_;
    StepSorter sorter_;
};

} // namespace flexshop

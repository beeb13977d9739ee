#pragma once

#include "flexshop/search/partial_decoder.hpp"

namespace flexshop {

/// The moves and the Metropolis rule of Cruz-Chávez et al. (2017), on a schedule whose turns are
/// kept in order of start.
class AnnealingWalk {
public:
    /// `swap` is the probability that an operation with a choice of machine is swapped all the
    /// same; `machine_draws` is the number of other machines among which the least loaded wins.
    AnnealingWalk(const Instance& instance, double swap, int machine_draws);

    void load(const Solution& solution);
    [[nodiscard]] const PartialDecoder& schedule() const { return schedule_; }

    /// Tries one random move, and returns whether it was made. A move that adds more than
    /// `most_worsening` to the makespan never is.
    bool try_move(double temperature, double most_worsening, Random& random);
    /// Makes one random move, whatever it costs.
    void wander(Random& random);

    /// Whether `operation` starts just as an operation of another job ends on its machine.
    [[nodiscard]] bool is_movable(int operation) const;
    /// Puts `operation` on another machine, ahead of all that starts once its job lets it start.
    void reassign(int operation, int option);

private:
    bool propose(Random& random);
    [[nodiscard]] int draw_option(int operation, Random& random) const;
    void edit_machine(int operation, int option);
    bool edit_swap(int operation);

    const Instance& instance_;
    PartialDecoder schedule_;
    double swap_;
    int machine_draws_;
};

} // namespace flexshop

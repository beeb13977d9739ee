#pragma once

#include "flexshop/search/parameters.hpp"
#include "flexshop/search/partial_decoder.hpp"

namespace flexshop {

/// Which operation moves, and how it decides between another machine and a swap.
struct MoveChoice {
    double swap = 0.1;
    int machine_draws = 2;
    double load_control = 0.7;
    int duration_control = 3;
    bool critical_path = false;

    /// Adds these as parameters whose names start with `prefix`.
    [[nodiscard]] static ParameterSpecs add_specs(ParameterSpecs specs, const std::string& prefix);
    [[nodiscard]] static MoveChoice read(const Parameters& parameters, const std::string& prefix);
};

/// The moves and the Metropolis rule of Cruz-Chávez et al. (2017), on a schedule whose turns are
/// kept in order of start.
class AnnealingWalk {
public:
    AnnealingWalk(const Instance& instance, MoveChoice choice);

    void load(const Solution& solution);
    [[nodiscard]] const PartialDecoder& schedule() const { return schedule_; }

    /// Tries one random move, and returns whether it was made. A move that adds more than
    /// `most_worsening` to the makespan never is.
    bool try_move(double temperature, double most_worsening, Random& random);
    /// Makes a random move of any operation, whatever it costs.
    void wander(Random& random);

    /// Whether `operation` starts just as an operation of another job ends on its machine.
    [[nodiscard]] bool is_movable(int operation) const;
    /// Puts `operation` on another machine, ahead of all that starts once its job lets it start.
    void reassign(int operation, int option);

private:
    bool propose(bool on_critical_path, Random& random);
    [[nodiscard]] int draw_critical(Random& random);
    /// Ends an edit that is kept.
    void settle();
    [[nodiscard]] int draw_option(int operation, Random& random) const;
    void edit_machine(int operation, int option);
    bool edit_swap(int operation);

    const Instance& instance_;
    PartialDecoder schedule_;
    MoveChoice choice_;
    /// A critical path of the present schedule, or empty.
    std::vector<int> path_;
};

} // namespace flexshop

#include "search/annealing_walk.hpp"

#include "flexshop/search/operators.hpp"

#include <cmath>

namespace flexshop {

AnnealingWalk::AnnealingWalk(const Instance& instance, double swap, int machine_draws)
    : instance_(instance), schedule_(instance), swap_(swap), machine_draws_(machine_draws) {}

void AnnealingWalk::load(const Solution& solution) {
    schedule_.load(solution);
    schedule_.order_by_start();
}

bool AnnealingWalk::try_move(double temperature, double most_worsening, Random& random) {
    const Time before = schedule_.makespan();
    if (!propose(random)) {
        return false;
    }
    schedule_.reschedule();
    const auto worsening = static_cast<double>(schedule_.makespan() - before);
    if (worsening > 0 && (worsening > most_worsening || temperature <= 0 ||
                          !random.chance(std::exp(-worsening / temperature)))) {
        schedule_.undo();
        return false;
    }
    schedule_.order_by_start();
    return true;
}

void AnnealingWalk::wander(Random& random) {
    if (propose(random)) {
        schedule_.reschedule();
        schedule_.order_by_start();
    }
}

bool AnnealingWalk::is_movable(int operation) const {
    const int previous = schedule_.machine_predecessor(operation);
    return previous != schedule_.none() && schedule_.end(previous) == schedule_.start(operation) &&
           instance_.job_of(previous) != instance_.job_of(operation);
}

void AnnealingWalk::reassign(int operation, int option) {
    edit_machine(operation, option);
    schedule_.reschedule();
    schedule_.order_by_start();
}

bool AnnealingWalk::propose(Random& random) {
    // Where hardly any operation is movable, as with a single job, any may change its machine.
    constexpr int most_draws = 8;
    int operation = 0;
    bool movable = false;
    for (int draw = 0; draw < most_draws && !movable; ++draw) {
        operation = random.below(instance_.operation_count());
        movable = is_movable(operation);
    }
    if (instance_.options(operation).size() > 1 && !(movable && random.chance(swap_))) {
        edit_machine(operation, draw_option(operation, random));
        return true;
    }
    return movable && edit_swap(operation);
}

int AnnealingWalk::draw_option(int operation, Random& random) const {
    const auto load_with = [&](int option) {
        const Option& target = instance_.options(operation)[option];
        return schedule_.machine_load(target.machine) + target.duration;
    };
    int best = other_option(instance_, operation, schedule_.option(operation), random);
    for (int draw = 1; draw < machine_draws_; ++draw) {
        const int option = other_option(instance_, operation, schedule_.option(operation), random);
        best = load_with(option) < load_with(best) ? option : best;
    }
    return best;
}

void AnnealingWalk::edit_machine(int operation, int option) {
    const int previous = schedule_.job_predecessor(operation);
    int turn = schedule_.turn(operation);
    while (turn > 0 && schedule_.at_turn(turn - 1) != previous &&
           schedule_.start(schedule_.at_turn(turn - 1)) >= schedule_.end(previous)) {
        --turn;
    }
    schedule_.move(operation, option, turn);
}

bool AnnealingWalk::edit_swap(int operation) {
    const int passed = schedule_.machine_predecessor(operation);
    const int before = schedule_.job_predecessor(operation);
    const int after = schedule_.job_successor(passed);
    // The two meet as early as the job of `operation` allows, and change places there.
    int turn = schedule_.turn(passed);
    if (before != schedule_.none()) {
        turn = std::max(turn, schedule_.turn(before));
    }
    // Only with durations of zero, where the swap might close a cycle.
    if (after != schedule_.none() && schedule_.turn(after) <= turn) {
        return false;
    }
    schedule_.move(operation, schedule_.option(operation), turn + 1);
    schedule_.move(passed, schedule_.option(passed), turn + 1);
    return true;
}

} // namespace flexshop

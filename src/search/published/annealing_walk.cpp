#include "search/published/annealing_walk.hpp"

#include "flexshop/search/operators.hpp"

#include "search/published/specs.hpp"

#include <cmath>

namespace flexshop {

ParameterSpecs MoveChoice::add_specs(ParameterSpecs specs, const std::string& prefix) {
    const MoveChoice usual;
    specs.insert(
        specs.end(),
        {spec::fraction(prefix + "swap", usual.swap,
                        "probability of a swap without a look at other machines"),
         spec::count(prefix + "machine_draws", usual.machine_draws, 1, 1000,
                     "other machines drawn, of which the least loaded is proposed"),
         spec::fraction(prefix + "load_control", usual.load_control,
                        "probability of refusing a machine that would be more loaded"),
         spec::count(prefix + "duration_control", usual.duration_control, 0, 100,
                     "a slower machine is taken with probability (old / new duration)^this"),
         spec::toggle(prefix + "critical_path", usual.critical_path,
                      "1 moves only operations of a critical path")});
    return specs;
}

MoveChoice MoveChoice::read(const Parameters& parameters, const std::string& prefix) {
    return {parameters.real(prefix + "swap"), parameters.integer(prefix + "machine_draws"),
            parameters.real(prefix + "load_control"),
            parameters.integer(prefix + "duration_control"),
            parameters.integer(prefix + "critical_path") == 1};
}

AnnealingWalk::AnnealingWalk(const Instance& instance, MoveChoice choice)
    : instance_(instance), schedule_(instance), choice_(choice) {}

void AnnealingWalk::load(const Solution& solution) {
    schedule_.load(solution);
    settle();
}

void AnnealingWalk::settle() {
    schedule_.order_by_start();
    path_.clear();
}

bool AnnealingWalk::try_move(double temperature, double most_worsening, Random& random) {
    const Time before = schedule_.makespan();
    if (!propose(choice_.critical_path, random)) {
        return false;
    }
    schedule_.reschedule();
    const auto worsening = static_cast<double>(schedule_.makespan() - before);
    if (worsening > 0 && (worsening > most_worsening || temperature <= 0 ||
                          !random.chance(std::exp(-worsening / temperature)))) {
        schedule_.undo();
        return false;
    }
    settle();
    return true;
}

void AnnealingWalk::wander(Random& random) {
    if (propose(false, random)) {
        schedule_.reschedule();
        settle();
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
    settle();
}

int AnnealingWalk::draw_critical(Random& random) {
    if (path_.empty()) {
        schedule_.critical_path(random, path_);
    }
    return random.pick(path_);
}

bool AnnealingWalk::propose(bool on_critical_path, Random& random) {
    // Where hardly any operation is movable, as with a single job, any may change its machine.
    constexpr int most_draws = 8;
    int operation = 0;
    bool movable = false;
    for (int draw = 0; draw < most_draws && !movable; ++draw) {
        operation =
            on_critical_path ? draw_critical(random) : random.below(instance_.operation_count());
        movable = is_movable(operation);
    }
    if (instance_.options(operation).size() > 1 && !(movable && random.chance(choice_.swap))) {
        const int option = draw_option(operation, random);
        if (option != schedule_.option(operation)) {
            edit_machine(operation, option);
            return true;
        }
    }
    return movable && edit_swap(operation);
}

/// Another option of `operation`, or its own if the controls refuse the one drawn.
int AnnealingWalk::draw_option(int operation, Random& random) const {
    const auto load_with = [&](int option) {
        const Option& target = instance_.options(operation)[option];
        return schedule_.machine_load(target.machine) + target.duration;
    };
    const int own = schedule_.option(operation);
    int best = other_option(instance_, operation, own, random);
    for (int draw = 1; draw < choice_.machine_draws; ++draw) {
        const int option = other_option(instance_, operation, own, random);
        best = load_with(option) < load_with(best) ? option : best;
    }
    double welcome = 1;
    if (load_with(best) > schedule_.machine_load(schedule_.machine(operation))) {
        welcome -= choice_.load_control;
    }
    const auto before = static_cast<double>(schedule_.duration(operation));
    const auto after = static_cast<double>(instance_.options(operation)[best].duration);
    for (int power = 0; power < choice_.duration_control && after > before; ++power) {
        welcome *= before / after;
    }
    return random.chance(welcome) ? best : own;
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

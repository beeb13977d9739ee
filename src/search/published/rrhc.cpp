// The random-restart hill climbing of Escamilla-Serna et al. (2022), section 3.3.

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/operators.hpp"
#include "flexshop/search/partial_decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/refiners.hpp"

#include "search/published/specs.hpp"
#include "search/published/stop_check.hpp"

#include <utility>

namespace flexshop {
namespace {

class HillClimber final : public Refiner {
public:
    HillClimber(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : instance_(instance), monitor_(monitor), stop_check_(instance, monitor),
          schedule_(instance), decoder_(instance), steps_(parameters.integer("rrhc.steps")),
          restart_(parameters.integer("rrhc.restart")), swap_(parameters.real("rrhc.swap")) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        schedule_.load(individual.solution);
        arrive(random);
        for (int step = 0; step < steps_ && !stop_check_.should_stop(); ++step) {
            ++monitor_.report().iterations;
            const Neighbour neighbour = draw_neighbour(random);
            if (go_to(neighbour, schedule_.quality())) {
                arrive(random);
            } else if (add_to_pile(neighbour, random) == restart_) {
                go_to(from_pile_, Quality{});
                arrive(random);
            } else {
                continue;
            }
            if (schedule_.quality() <= quality_of(individual)) {
                schedule_.store(individual);
                monitor_.offer(individual);
            }
        }
    }

private:
    /// A machine for one operation and, if the turns differ, a swap in the sequence.
    struct Neighbour {
        int operation = 0;
        int option = 0;
        int turn = 0;
        int other_turn = 0;
    };

    /// Prepares to climb from the solution that the schedule now holds.
    void arrive(Random& random) {
        pile_size_ = 0;
        schedule_.update_tails();
        schedule_.critical_path(random, path_);
        flexible_.clear();
        std::copy_if(path_.begin(), path_.end(), std::back_inserter(flexible_),
                     [&](int operation) { return instance_.options(operation).size() > 1; });
    }

    Neighbour draw_neighbour(Random& random) {
        const int operation = random.pick(flexible_.empty() ? path_ : flexible_);
        Neighbour neighbour{
            operation, other_option(instance_, operation, schedule_.option(operation), random)};
        if (flexible_.empty() || random.chance(swap_)) {
            neighbour.turn = schedule_.turn(random.pick(path_));
            neighbour.other_turn = random.below(instance_.operation_count());
        }
        return neighbour;
    }

    /// Only one member of the pile is ever used, so it is drawn as the pile grows.
    int add_to_pile(const Neighbour& neighbour, Random& random) {
        if (random.below(++pile_size_) == 0) {
            from_pile_ = neighbour;
        }
        return pile_size_;
    }

    /// Moves to `neighbour` unless it is worse than `limit`.
    bool go_to(const Neighbour& neighbour, Quality limit) {
        return neighbour.turn == neighbour.other_turn ? change_machine(neighbour, limit)
                                                      : change_and_swap(neighbour, limit);
    }

    bool change_machine(const Neighbour& neighbour, Quality limit) {
        const int turn = schedule_.turn(neighbour.operation);
        const Option& target = instance_.options(neighbour.operation)[neighbour.option];
        const int previous = schedule_.last_on_machine(target.machine, turn);
        const Quality estimate{schedule_.estimate(neighbour.operation, target, previous),
                               schedule_.quality().workload + target.duration -
                                   schedule_.duration(neighbour.operation)};
        if (neighbour.option == schedule_.option(neighbour.operation) || estimate > limit) {
            return false;
        }
        // No other path grows, so an estimate within the limit is a makespan within it.
        schedule_.move(neighbour.operation, neighbour.option, turn);
        schedule_.reschedule();
        return true;
    }

    bool change_and_swap(const Neighbour& neighbour, Quality limit) {
        schedule_.store(trial_);
        trial_.solution.assignment[neighbour.operation] = neighbour.option;
        std::swap(trial_.solution.sequence[neighbour.turn],
                  trial_.solution.sequence[neighbour.other_turn]);
        decoder_.evaluate(trial_);
        ++monitor_.report().evaluations;
        if (quality_of(trial_) > limit) {
            return false;
        }
        schedule_.load(trial_.solution);
        return true;
    }

    const Instance& instance_;
    Monitor& monitor_;
    StopCheck stop_check_;
    PartialDecoder schedule_;
    Decoder decoder_;
    int steps_;
    int restart_;
    double swap_;
    std::vector<int> path_;
    /// The operations of the path that have a choice of machine.
    std::vector<int> flexible_;
    int pile_size_ = 0;
    Neighbour from_pile_;
    Individual trial_;
};

} // namespace

RefinerInfo rrhc_refiner() {
    return {
        "rrhc",
        "random-restart hill climbing on critical operations, from ga-rrhc",
        {spec::count("rrhc.steps", 100, 0, spec::most_steps, "neighbours tried"),
         spec::count("rrhc.restart", 30, 1, spec::most_steps,
                     "failures in a row before a restart from the pile"),
         spec::fraction("rrhc.swap", 0.05, "probability of also swapping a critical operation")},
        [](const Instance& instance, const Parameters& parameters, Monitor& monitor) {
            return std::make_unique<HillClimber>(instance, parameters, monitor);
        }};
}

} // namespace flexshop

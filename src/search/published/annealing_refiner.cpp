// A short, cool annealing with the moves of Cruz-Chávez et al. (2017). Their starting temperature
// would undo the solution that is to be refined.

#include "flexshop/search/refiner.hpp"
#include "search/refiners.hpp"

#include "search/published/annealing_walk.hpp"
#include "search/published/specs.hpp"
#include "search/published/stop_check.hpp"
#include "search/shape.hpp"

#include <cmath>

namespace flexshop {
namespace {

class AnnealingRefiner final : public Refiner {
public:
    AnnealingRefiner(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : monitor_(monitor), stop_check_(instance, monitor),
          walk_(instance, MoveChoice::read(parameters, "sa.")),
          moves_(parameters.integer("sa.moves")),
          hottest_(parameters.real("sa.temperature") * mean_shortest_duration(instance)),
          cooling_(std::pow(parameters.real("sa.final_temperature"), 1.0 / std::max(1, moves_))) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        walk_.load(individual.solution);
        double temperature = hottest_;
        for (int move = 0; move < moves_ && !stop_check_.should_stop(); ++move) {
            ++monitor_.report().iterations;
            if (walk_.try_move(temperature, HUGE_VAL, random) &&
                walk_.schedule().quality() < quality_of(individual)) {
                walk_.schedule().store(individual);
                monitor_.offer(individual);
            }
            temperature *= cooling_;
        }
    }

private:
    Monitor& monitor_;
    StopCheck stop_check_;
    AnnealingWalk walk_;
    int moves_;
    double hottest_;
    double cooling_;
};

} // namespace

RefinerInfo annealing_refiner() {
    return {"sa", "a short annealing with partial rescheduling, from sa",
            MoveChoice::add_specs(
                {spec::count("sa.moves", 300, 0, spec::most_steps, "moves tried"),
                 spec::real("sa.temperature", 0.02, 0, 1000,
                            "first temperature, as a share of the mean shortest duration"),
                 spec::fraction("sa.final_temperature", 0.1,
                                "last temperature, as a share of the first")},
                "sa."),
            [](const Instance& instance, const Parameters& parameters, Monitor& monitor) {
                return std::make_unique<AnnealingRefiner>(instance, parameters, monitor);
            }};
}

} // namespace flexshop

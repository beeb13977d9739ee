#include "search/budget.hpp"
#include "search/constrained/availability.hpp"
#include "search/constrained/constrained_moves.hpp"
#include "search/constrained/longest_path.hpp"
#include "search/constrained/weighted_sum.hpp"
#include "search/evaluation.hpp"
#include "search/refiners.hpp"
#include "search/tabu/tabu_loop.hpp"

namespace flexshop {
namespace {

constexpr struct ConstrainedTabuTuning {
    /// These divide the patience. A sum is decided by which jobs go first, which a tabu search
    /// hardly changes, so many brief searches do better than a few long ones.
    int makespan_divisor = 3;
    int sum_divisor = 64;
    /// In a run by the clock, no refinement takes more of it, so that islands keep in touch.
    double longest_share = 0.02;
} refinement;

template <class Scored> class ConstrainedTabu final : public Refiner {
public:
    ConstrainedTabu(const Instance& instance, int patience, Monitor& monitor)
        : monitor_(monitor), patience_(patience), timing_(instance), options_(instance),
          graph_(timing_, options_), search_(options_, monitor) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        if (monitor_.should_stop()) {
            return;
        }
        const auto setting = TabuSetting::inherit(individual.strategy, random);
        individual.strategy = setting.code();
        const double deadline =
            monitor_.seconds() + seconds_for(refinement.longest_share, monitor_);
        graph_.load(individual.solution);
        search_.run(graph_, setting.style(patience_, deadline), random);
        search_.store_best(graph_, individual.solution.sequence, individual.solution.assignment);
        evaluate_and_offer(individual, timing_, monitor_);
    }

private:
    Monitor& monitor_;
    int patience_;
    Timing timing_;
    OptionTable options_;
    Scored graph_;
    TabuSearch search_;
};

template <class Availability>
std::unique_ptr<Refiner> make_tabu_with(const Instance& instance, int patience, Monitor& monitor) {
    if (instance.objective() == Objective::makespan) {
        return std::make_unique<ConstrainedTabu<LongestPath<Availability>>>(
            instance, patience / refinement.makespan_divisor + 1, monitor);
    }
    return std::make_unique<ConstrainedTabu<WeightedSum<Availability>>>(
        instance, patience / refinement.sum_divisor + 1, monitor);
}

} // namespace

std::unique_ptr<Refiner> make_constrained_tabu(const Instance& instance, int patience,
                                               Monitor& monitor) {
    return has_downtime(instance) ? make_tabu_with<WithDowntime>(instance, patience, monitor)
                                  : make_tabu_with<NoDowntime>(instance, patience, monitor);
}

} // namespace flexshop

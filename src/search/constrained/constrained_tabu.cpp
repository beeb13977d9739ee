#include "search/budget.hpp"
#include "search/constrained/availability.hpp"
#include "search/constrained/constrained_moves.hpp"
#include "search/constrained/longest_path.hpp"
#include "search/constrained/weighted_sum.hpp"
#include "search/refiners.hpp"
#include "search/tabu/plain_tabu.hpp"
#include "search/tabu/tabu_loop.hpp"

namespace flexshop {
namespace {

/// These divide the patience. A sum is decided by which jobs go first, which a tabu search hardly
/// changes, so many brief searches do better than a few long ones.
constexpr int makespan_patience_divisor = 3;
constexpr int sum_patience_divisor = 64;
/// In a run by the clock, no refinement takes more of it, so that islands keep in touch.
constexpr double longest_refinement_share = 0.02;

template <class Scored> class ConstrainedTabu final : public Refiner {
public:
    ConstrainedTabu(const Instance& instance, int patience, Monitor& monitor)
        : monitor_(monitor), patience_(patience), timing_(instance), options_(instance),
          graph_(timing_, options_), search_(options_, monitor) {}

    void refine(Individual& individual, std::int64_t /*generation*/, Random& random) override {
        if (monitor_.should_stop()) {
            return;
        }
        const auto strategy = PlainTabu::Strategy::inherit(individual.strategy, random);
        individual.strategy = strategy.code();
        TabuSearch::Style style{.workload_weight = strategy.workload_weight(),
                                .forbids_orders = !strategy.long_memory,
                                .long_memory = strategy.long_memory,
                                .patience = patience_};
        if (const auto seconds = monitor_.limits().seconds;
            seconds && runs_by_the_clock(monitor_)) {
            style.deadline = monitor_.seconds() + longest_refinement_share * *seconds;
        }
        graph_.load(individual.solution);
        search_.run(graph_, style, random);
        search_.store_best(graph_, individual.solution.sequence, individual.solution.assignment);
        timing_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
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
std::unique_ptr<Refiner> make_paced_refiner(const Instance& instance, int patience,
                                            Monitor& monitor) {
    if (instance.objective() == Objective::makespan) {
        return std::make_unique<ConstrainedTabu<LongestPath<Availability>>>(
            instance, patience / makespan_patience_divisor + 1, monitor);
    }
    return std::make_unique<ConstrainedTabu<WeightedSum<Availability>>>(
        instance, patience / sum_patience_divisor + 1, monitor);
}

} // namespace

std::unique_ptr<Refiner> make_constrained_tabu(const Instance& instance, int patience,
                                               Monitor& monitor) {
    return has_downtime(instance) ? make_paced_refiner<WithDowntime>(instance, patience, monitor)
                                  : make_paced_refiner<NoDowntime>(instance, patience, monitor);
}

} // namespace flexshop

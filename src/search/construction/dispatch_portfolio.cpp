#include "search/construction/dispatch_portfolio.hpp"

#include "search/evaluation.hpp"
#include "search/shape.hpp"

#include <limits>

namespace flexshop {

DispatchPortfolio::DispatchPortfolio(const Instance& instance, Monitor& monitor)
    : instance_(instance), monitor_(monitor), decoder_(instance) {}

void DispatchPortfolio::offer_quickest(Random& random) {
    make_individual(dispatch(instance_, planned_, random), decoder_, monitor_);
}

Individual DispatchPortfolio::run(std::span<const int> assignment, bool keep_machines,
                                  Budget budget, Random& random) {
    const bool choosing = is_flexible(instance_) && !keep_machines;
    const auto look_ahead = [&](LookAheadRule rule) {
        rule.detour = choosing ? rule.detour : -1;
        return make_individual(dispatch_looking_ahead(instance_, rule, assignment, random),
                               decoder_, monitor_);
    };
    Individual best = look_ahead(looking_);
    Time best_looking = best.makespan;
    Time best_planned = std::numeric_limits<Time>::max();
    for (int turn = 0; budget.next(); ++turn) {
        // The kind that leads gets three turns in four.
        const bool looks = (best_looking <= best_planned) == (turn % 4 != 0);
        Individual candidate;
        if (looks) {
            const LookAheadRule rule = looking_.varied(random, choosing);
            candidate = look_ahead(rule);
            looking_ = candidate.makespan <= best_looking ? rule : looking_;
            best_looking = std::min(best_looking, candidate.makespan);
        } else {
            const DispatchRule rule = turn == 0 ? planned_ : planned_.varied(random);
            const auto kept = choosing ? std::span<const int>{} : assignment;
            candidate =
                make_individual(dispatch(instance_, rule, random, kept), decoder_, monitor_);
            planned_ = candidate.makespan <= best_planned ? rule : planned_;
            best_planned = std::min(best_planned, candidate.makespan);
        }
        if (is_better(candidate, best)) {
            best = std::move(candidate);
        }
    }
    return best;
}

} // namespace flexshop

#include "search/constrained/crossover.hpp"

#include "search/constrained/insertion.hpp"
#include "search/construction/blend.hpp"

namespace flexshop {
namespace {

constexpr struct CrossoverTuning {
    /// The shares of children whose jobs keep their turns whole, and of which one is displaced.
    struct Disruption {
        double whole_jobs;
        double displaced_job;
    };
    /// A sum depends far more than the makespan on the order of the jobs.
    Disruption for_makespan{0.2, 0.1};
    Disruption for_sums{0.7, 0.7};
    /// Of the children with no job displaced: those that have some operations scattered.
    double scatter_share = 0.2;
    int most_scattered = 3;
    /// For insert_in_order.
    double work_weight = 0.5;
} crossing;

/// Gives a few operations any turn and any machine, and fills no gaps. This reaches what no
/// critical move does, such as a detour through a third family that is shorter than a setup.
Solution scattered(const Timing& timing, std::vector<double> turns, std::vector<int> assignment,
                   Random& random) {
    for (int count = random.between(1, crossing.most_scattered); count > 0; --count) {
        const int operation = random.below(turns.size());
        const double turn = random.pick(turns);
        turns[operation] = turn + random.real() - 0.5;
        assignment[operation] = random.below(timing.instance().options(operation).size());
    }
    return {feasible_order(timing, turns), std::move(assignment)};
}

} // namespace

Solution cross(const Timing& timing, const Solution& mother, const Solution& father,
               Random& random) {
    const Instance& instance = timing.instance();
    const Schedule maternal = timing.schedule(mother);
    const Schedule paternal = timing.schedule(father);
    const double share = draw_fathers_share(random);
    const auto disruption =
        instance.objective() == Objective::makespan ? crossing.for_makespan : crossing.for_sums;
    const bool whole_jobs = random.chance(disruption.whole_jobs);
    const int displaced =
        random.chance(disruption.displaced_job) ? random.below(instance.job_count()) : -1;
    const Time span = makespan_of(maternal) - instance.constraints().freeze.before;
    const double displacement = (random.real() - 0.5) * static_cast<double>(span);

    std::vector<int> assignment(maternal.size());
    std::vector<double> turns(maternal.size());
    for (int job = 0; job < instance.job_count(); ++job) {
        const bool from_father = random.chance(share);
        const double fathers = whole_jobs ? static_cast<double>(from_father) : share;
        for (int operation = instance.first_operation(job);
             operation <= instance.last_operation(job); ++operation) {
            turns[operation] = blend_times(maternal[operation], paternal[operation], fathers) +
                               (job == displaced ? displacement : 0);
            assignment[operation] = job == displaced
                                        ? any_option
                                        : (from_father ? father : mother).assignment[operation];
        }
    }
    if (displaced < 0 && random.chance(crossing.scatter_share)) {
        return scattered(timing, std::move(turns), std::move(assignment), random);
    }
    return insert_in_order(timing, feasible_order(timing, turns), crossing.work_weight, assignment);
}

} // namespace flexshop

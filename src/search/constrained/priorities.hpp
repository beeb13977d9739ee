#pragma once

#include "flexshop/search/random.hpp"
#include "search/constrained/timing.hpp"

#include <array>
#include <optional>

namespace flexshop {

/// How Priorities::build works. Which rule is best depends on the shop, so callers try several.
struct PriorityRule {
    /// A job becomes urgent this many of its own lengths before it is due.
    double lead = 3;
    /// The time that a job takes from the whole shop, as a multiple of its work for each machine.
    double crowding = 1.2;
    /// The operations of a job get their turns this many times as far apart as they can run.
    double spread = 0.5;
    /// That of insert_in_order or dispatch_from_queues.
    double work_weight = 1;
    /// With one, the machines dispatch from their queues, and a turn counts this much against a
    /// start. Without, the operations are inserted in turn.
    std::optional<double> urgency;
    /// Each job's weight is doubled at random up to this many times.
    double noise = 0.3;

    /// A rule that differs in one respect.
    [[nodiscard]] PriorityRule varied(Random& random) const;
};

/// A rule that inserts and one that dispatches, to start from.
[[nodiscard]] std::array<PriorityRule, 2> first_rules(Objective objective);

/// Builds solutions from an order of the jobs. The order comes from playing the shop through as one
/// machine, which always takes the urgent job with the most weight for its work.
class Priorities {
public:
    explicit Priorities(const Timing& timing);

    /// Each call differs a little.
    [[nodiscard]] Solution build(const PriorityRule& rule, Random& random) const;

private:
    struct Job {
        double release = 0;
        /// Its longest path, and the sum of its shortest durations.
        double length = 0;
        double work = 0;
        /// Without one, it is always urgent.
        std::optional<double> due;
        double weight = 0;
    };

    /// By job, about when it should end.
    [[nodiscard]] std::vector<double> job_turns(const PriorityRule& rule, Random& random) const;

    const Timing& timing_;
    std::vector<Job> jobs_;
    /// By operation: the longest path from its start, within its job.
    std::vector<double> tails_;
};

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/search/gap_decoder.hpp"

#include "algorithms/published/mscga/gene_messages.hpp"
#include "search/evaluation.hpp"
#include "search/published/stop_check.hpp"

#include <utility>

namespace flexshop {

/// Swarm 0 evolves the sequence, and swarm j + 1 the machines of job j.
inline constexpr int sequence_swarm = 0;

/// The genes of `solution` that `swarm` evolves.
[[nodiscard]] std::span<int> part_of(const Instance& instance, Solution& solution, int swarm);

/// The complete solutions that lend a swarm's member the genes of all other swarms.
struct Partners {
    /// Made of the swarms' representatives.
    Individual best;
    /// Made of random members.
    std::vector<Solution> random;
};

/// What the swarms of one rank share to decode their members.
class Collaboration {
public:
    Collaboration(const Instance& instance, Monitor& monitor)
        : monitor_(monitor), stop_check_(instance, monitor), decoder_(instance) {}

    /// The makespan as GapDecoder::measure gives it. Counts the work and offers a new best.
    [[nodiscard]] Time measure(const Solution& solution, Time limit = Quality::unbounded);
    void evaluate(Individual& individual) { evaluate_and_offer(individual, decoder_, monitor_); }
    [[nodiscard]] bool should_stop() { return stop_check_.should_stop(); }

    /// The same on every rank. A swarm that writes its genes into them restores them.
    Partners partners;

private:
    Monitor& monitor_;
    StopCheck stop_check_;
    GapDecoder decoder_;
};

/// One population of mscga. Its course depends on its seed and its partners, not on its rank.
class Swarm {
public:
    struct Member {
        std::vector<int> genes;
        /// The makespan.
        Time fitness = Quality::unbounded;
        /// The index of the random partners that gave the fitness, or -1 for the best ones.
        int partners = -1;
        /// Among members of one fitness, a lower value is better.
        double tie_break = 0;
    };

    Swarm(const AlgorithmParts& parts, int index, Collaboration& collaboration);

    /// Fills the swarm with random members.
    void randomise();
    /// Replaces all but the elites with offspring of random parents.
    void breed();
    /// Puts the genes of `solution` in the place of the offspring number `place`.
    void adopt(Solution& solution, int place);
    /// Gives each member its fitness, and sorts them by it.
    void evaluate();

    [[nodiscard]] const Member& best() const { return members_.front(); }
    [[nodiscard]] const Member& any() { return random_.pick(members_); }

    /// Its work since the last call. It is counted, not timed, so that a run repeats.
    [[nodiscard]] std::int64_t take_work() { return std::exchange(work_, 0); }
    /// All that another rank needs to go on with it after `evaluate`.
    void write(Team::Numbers& message) const;
    void read(GeneReader& reader);

private:
    [[nodiscard]] int first_operation() const { return instance_.first_operation(index_ - 1); }
    void cross(std::vector<int>& a, std::vector<int>& b);
    void mutate(std::vector<int>& genes);
    void choose_best_order_of_three(std::vector<int>& genes);
    void score(Member& member);
    void break_ties_by_loads();
    Time measure_with(Solution& partners, std::vector<int>& genes, Time limit);

    const Instance& instance_;
    Collaboration& collaboration_;
    int index_;
    Random random_;
    int size_;
    int elites_;
    double crossover_;
    double mutation_;
    double swap_;
    int mutated_positions_;
    bool meets_best_;
    double load_ties_;
    std::vector<Member> members_;
    std::int64_t work_ = 0;
};

} // namespace flexshop

// The genetic algorithm with random-restart hill climbing of Escamilla-Serna et al. (2022).

#include "algorithms/algorithms.hpp"
#include "flexshop/search/operators.hpp"

#include "algorithms/published/smart_cells.hpp"
#include "search/published/specs.hpp"

#include <numeric>

namespace flexshop {
namespace {

class GaRrhc final : public SmartCells {
public:
    using SmartCells::SmartCells;

private:
    /// The cells are paired at random once for each neighbour. Either a child takes its parent's
    /// place at once unless it is worse, or each cell's best child does in the end.
    void explore(std::vector<Individual>& cells, int first) override {
        std::vector<int> order(cells.size());
        std::iota(order.begin(), order.end(), 0);
        best_children_.resize(cells.size());
        for (Individual& child : best_children_) {
            child.makespan = Quality::unbounded;
        }
        std::vector<Individual>& rivals = parent_competes_ ? cells : best_children_;
        for (int round = 0; round < neighbours; ++round) {
            random.shuffle(order);
            for (std::size_t pair = 0; pair < order.size() && !stop_check.should_stop();
                 pair += 2) {
                const std::array parents{order[pair], order[(pair + 1) % order.size()]};
                children_[0] = cells[parents[0]];
                children_[1] = cells[parents[1]];
                cross(children_[0].solution, children_[1].solution);
                for (const int side : {0, 1}) {
                    if (parents[side] >= first) {
                        compete(children_[side], rivals[parents[side]]);
                    }
                }
            }
        }
        for (std::size_t index = 0; index < cells.size(); ++index) {
            if (best_children_[index].makespan != Quality::unbounded) {
                std::swap(cells[index], best_children_[index]);
            }
        }
    }

    void cross(Solution& a, Solution& b) {
        const JobSet jobs = random_job_set(instance.job_count(), random);
        (random.chance(pox_) ? pox : jbx)(a.sequence, b.sequence, jobs);
        two_point_crossover(a.assignment, b.assignment, random);
    }

    /// The two strings mutate independently: hardly any child survives a mutation of its machines,
    /// which would take every change of the sequence down with it.
    void mutate(Solution& solution) {
        if (random.chance(mutation)) {
            if (random.chance(swap_)) {
                swap_entries(solution.sequence, random);
            } else {
                shuffle_three_jobs(instance, solution.sequence, random);
            }
        }
        if (random.chance(mutation)) {
            redraw_machines(instance, 0, solution.assignment, redrawn, random);
        }
    }

    void compete(Individual& child, Individual& rival) {
        mutate(child.solution);
        evaluate(child);
        if (!is_better(rival, child)) {
            std::swap(rival, child);
        }
    }

    double pox_ = parameters.real("pox");
    double swap_ = parameters.real("swap");
    bool parent_competes_ = parameters.integer("parent_competes") == 1;
    std::array<Individual, 2> children_;
    /// By cell. One with an unbounded makespan stands for none.
    std::vector<Individual> best_children_;
};

} // namespace

AlgorithmInfo ga_rrhc_algorithm() {
    ParameterSpecs parameters = SmartCells::specs(100, 50, 0.02, 3);
    parameters.insert(
        parameters.end(),
        {spec::fraction("pox", 0.5, "probability that a crossover is POX rather than JBX"),
         spec::fraction("mutation", 0.1, "probability of mutating each of a child's two strings"),
         spec::fraction("swap", 0.5, "probability that a mutation swaps rather than shuffles"),
         spec::fraction("redrawn", 0.5, "share of the machines that a mutation changes"),
         spec::formerly(1, spec::toggle("parent_competes", false,
                                        "1 keeps a cell unless a child is at least as good"))});
    return {.name = "ga-rrhc",
            .summary = "genetic algorithm with hill climbing (Escamilla-Serna et al., 2022)",
            .default_refiner = "rrhc",
            .parameters = std::move(parameters),
            .refiner_defaults = {{"tabu.patience", 50}},
            .migration_interval = 10,
            .make = [](const AlgorithmParts& parts) { return std::make_unique<GaRrhc>(parts); }};
}

} // namespace flexshop

// The global-local neighbourhood search algorithm of Escamilla-Serna et al. (2021).

#include "algorithms/algorithms.hpp"
#include "flexshop/search/operators.hpp"

#include "algorithms/published/smart_cells.hpp"
#include "search/published/specs.hpp"

namespace flexshop {
namespace {

class Glnsa final : public SmartCells {
public:
    using SmartCells::SmartCells;

private:
    /// The best neighbour replaces the cell, even if it is worse.
    void explore(std::vector<Individual>& cells, int first) override {
        for (int index = first; index < std::ssize(cells); ++index) {
            for (int count = 0; count < neighbours; ++count) {
                if (stop_check.should_stop()) {
                    return;
                }
                neighbour_ = cells[index];
                vary(neighbour_.solution, cells, index);
                evaluate(neighbour_);
                if (count == 0 || is_better(neighbour_, best_)) {
                    std::swap(best_, neighbour_);
                }
            }
            std::swap(cells[index], best_);
        }
    }

    void vary(Solution& solution, const std::vector<Individual>& cells, int index) {
        const double draw = random.real() * (insertion_ + swap_ + relinking_);
        if (draw < insertion_) {
            insert_entry(solution.sequence, random);
        } else if (draw < insertion_ + swap_) {
            for (int count = 0; count < swaps_; ++count) {
                swap_entries(solution.sequence, random);
            }
        } else if (relinking_ > 0) {
            const auto guide = (index + 1 + random.below(cells.size() - 1)) % cells.size();
            relink(solution.sequence, cells[guide].solution.sequence, random);
        }
        if (random.chance(mutation)) {
            redraw_machines(instance, 0, solution.assignment, redrawn, random);
        }
    }

    double insertion_ = parameters.real("insertion");
    double swap_ = parameters.real("swap");
    double relinking_ = parameters.real("relinking");
    int swaps_ = parameters.integer("swaps");
    Individual neighbour_;
    Individual best_;
};

} // namespace

AlgorithmInfo glnsa_algorithm() {
    ParameterSpecs parameters = SmartCells::specs(40, 40, 0.025, 2);
    parameters.insert(
        parameters.end(),
        {spec::fraction("insertion", 0.5, "weight of insertion among the three neighbourhoods"),
         spec::fraction("swap", 0.25, "weight of swapping"),
         spec::fraction("relinking", 0.25, "weight of path relinking"),
         spec::count("swaps", 8, 1, 10'000, "swaps that make one neighbour"),
         spec::fraction("mutation", 0.1, "probability of mutating a neighbour's machines"),
         spec::fraction("redrawn", 0.5, "share of the machines that a mutation changes")});
    return {.name = "glnsa",
            .summary = "global-local neighbourhood search (Escamilla-Serna et al., 2021)",
            .default_refiner = "nopt1",
            .parameters = std::move(parameters),
            .refiner_defaults = {{"tabu.patience", 100}},
            .migration_interval = 30,
            .make = [](const AlgorithmParts& parts) { return std::make_unique<Glnsa>(parts); }};
}

} // namespace flexshop

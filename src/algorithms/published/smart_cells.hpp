#pragma once

#include "algorithms/published/published.hpp"
#include "flexshop/search/gap_decoder.hpp"
#include "search/evaluation.hpp"

#include <cmath>

namespace flexshop {

/// The loop that glnsa and ga-rrhc share: select, let each smart-cell explore its neighbourhood,
/// then refine it. Elites are left untouched.
class SmartCells : public PublishedAlgorithm {
public:
    /// With a paper's defaults. An algorithm adds `mutation` and `redrawn` among its own.
    [[nodiscard]] static ParameterSpecs specs(int population, int stagnation, double elite,
                                              int neighbours);

    using PublishedAlgorithm::PublishedAlgorithm;

    void start(const std::optional<Individual>& initial) final;
    void step() final;
    [[nodiscard]] bool converged() const final;
    void carry_on() final;
    [[nodiscard]] std::span<const Individual> population() const final { return cells_; }
    void replace(int index, Individual migrant) final { cells_[index] = std::move(migrant); }

protected:
    /// Replaces cells from `first` on with neighbours of theirs.
    virtual void explore(std::vector<Individual>& cells, int first) = 0;

    void evaluate(Individual& individual) { evaluate_and_offer(individual, decoder_, monitor); }

    const int neighbours = parameters.integer("neighbours");
    const double mutation = parameters.real("mutation");
    /// The machines that a mutation changes.
    const int redrawn = static_cast<int>(parameters.real("redrawn") * instance.operation_count());

private:
    void select();
    [[nodiscard]] Time best_makespan() const;

    int size_ = parameters.integer("population");
    int elites_ = static_cast<int>(std::lround(parameters.real("elite") * size_));
    int tournament_ = parameters.integer("tournament");
    int generations_ = parameters.integer("generations");
    int stagnation_ = parameters.integer("stagnation");
    GapDecoder decoder_{instance};
    std::vector<Individual> cells_;
    std::vector<Individual> selected_;
    std::int64_t generation_ = 0;
    std::int64_t last_generation_ = 0;
    std::int64_t improved_in_ = 0;
    Time record_ = 0;
};

} // namespace flexshop

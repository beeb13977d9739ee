#pragma once

#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/search/gap_decoder.hpp"

#include "search/published/stop_check.hpp"

namespace flexshop {

/// The loop that glnsa and ga-rrhc share: select, let each smart-cell explore its neighbourhood,
/// then refine it. Elites are left untouched.
class SmartCells : public Algorithm {
public:
    /// The parameters that this class reads, with a paper's defaults.
    [[nodiscard]] static ParameterSpecs specs(int population, int stagnation, double elite,
                                              int neighbours);

    explicit SmartCells(const AlgorithmParts& parts);

    void start(const std::optional<Individual>& initial) final;
    void step() final;
    [[nodiscard]] bool converged() const final;
    void carry_on() final;
    [[nodiscard]] std::span<const Individual> population() const final { return cells_; }
    void replace(int index, Individual migrant) final { cells_[index] = std::move(migrant); }

protected:
    /// Replaces cells from `first` on with neighbours of theirs.
    virtual void explore(std::vector<Individual>& cells, int first) = 0;

    /// Decodes, counts and offers a new solution.
    void evaluate(Individual& individual);
    [[nodiscard]] bool should_stop() { return stop_check_.should_stop(); }

    const Instance& instance;
    const int neighbours;
    Random random;

private:
    void select();
    [[nodiscard]] Time best_makespan() const;

    Refiner& refiner_;
    Monitor& monitor_;
    StopCheck stop_check_;
    GapDecoder decoder_;
    int size_;
    int elites_;
    int tournament_;
    int generations_;
    int stagnation_;
    std::vector<Individual> cells_;
    std::vector<Individual> selected_;
    std::int64_t generation_ = 0;
    std::int64_t last_generation_ = 0;
    std::int64_t improved_in_ = 0;
    Time record_ = 0;
};

} // namespace flexshop

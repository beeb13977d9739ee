#include "algorithms/published/smart_cells.hpp"

#include "flexshop/search/operators.hpp"

#include "search/published/specs.hpp"

namespace flexshop {

ParameterSpecs SmartCells::specs(int population, int stagnation, double elite, int neighbours) {
    return {spec::count("population", population, 2, spec::most_members, "smart-cells"),
            spec::count("generations", 250, 1, spec::most_steps, "generations at most"),
            spec::count("stagnation", stagnation, 1, spec::most_steps,
                        "generations without a shorter makespan that end the search"),
            spec::fraction("elite", elite, "share of the cells that is kept unchanged"),
            spec::count("tournament", 2, 1, 1000, "cells that compete for each other place"),
            spec::count("neighbours", neighbours, 1, 1000, "neighbours of a cell")};
}

void SmartCells::start(const std::optional<Individual>& initial) {
    cells_.clear();
    do {
        cells_.push_back(initial && cells_.empty() ? *initial
                                                   : Individual{random_solution(instance, random)});
        evaluate(cells_.back());
    } while (std::ssize(cells_) < size_ && !stop_check.should_stop());
    generation_ = 0;
    improved_in_ = 0;
    last_generation_ = generations_;
    record_ = best_makespan();
}

void SmartCells::step() {
    ++generation_;
    select();
    explore(cells_, elites_);
    for (int index = elites_; index < std::ssize(cells_) && !stop_check.should_stop(); ++index) {
        refiner.refine(cells_[index], generation_, random);
    }
    if (best_makespan() < record_) {
        record_ = best_makespan();
        improved_in_ = generation_;
    }
}

bool SmartCells::converged() const {
    return generation_ >= last_generation_ || generation_ - improved_in_ >= stagnation_;
}

/// A population that still improves goes on; one that has stagnated makes way for a new one.
void SmartCells::carry_on() {
    if (generation_ - improved_in_ < stagnation_) {
        last_generation_ += generations_;
    } else {
        start(std::nullopt);
    }
}

void SmartCells::select() {
    std::stable_sort(cells_.begin(), cells_.end(), is_better);
    selected_.resize(cells_.size());
    for (int place = 0; place < std::ssize(cells_); ++place) {
        if (stop_check.should_stop()) {
            return;
        }
        int winner = place;
        if (place >= elites_) {
            winner = random.below(cells_.size());
            for (int rival = 1; rival < tournament_; ++rival) {
                winner = std::min(winner, random.below(cells_.size()));
            }
        }
        selected_[place] = cells_[winner];
    }
    cells_.swap(selected_);
}

Time SmartCells::best_makespan() const {
    return std::min_element(cells_.begin(), cells_.end(), is_better)->makespan;
}

} // namespace flexshop

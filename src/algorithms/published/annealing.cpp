// The accelerated simulated annealing of Cruz-Chávez, Martínez-Rangel and Cruz-Rosales (2017).

#include "algorithms/algorithms.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/search/operators.hpp"

#include "search/published/annealing_walk.hpp"
#include "search/published/specs.hpp"
#include "search/published/stop_check.hpp"

#include <cmath>

namespace flexshop {
namespace {

/// A generation is one Markov chain.
class Annealing final : public Algorithm {
public:
    explicit Annealing(const AlgorithmParts& parts)
        : instance_(parts.instance), parameters_(parts.parameters), refiner_(parts.refiner),
          monitor_(parts.monitor), stop_check_(instance_, monitor_), random_(parts.island_random()),
          walk_(instance_, MoveChoice::read(parameters_, "")),
          cooling_(parameters_.real("cooling")), coldest_(parameters_.real("final_temperature")),
          chain_length_(std::max<std::int64_t>(
              1, std::llround(parameters_.real("chain") * instance_.machine_count() *
                              std::max(1, instance_.job_count() - 1)))),
          most_attempts_(std::llround(parameters_.real("attempts") * chain_length_)),
          refine_interval_(parameters_.integer("refine_interval")),
          fits_budget_(parameters_.integer("fit_budget") == 1 &&
                       (monitor_.limits().seconds || monitor_.limits().generations)) {}

    void start(const std::optional<Individual>& initial) override {
        walk_.load(random_solution(instance_, random_));
        keep_as_best();
        if (!deviation_) {
            deviation_ = sample_deviation();
        }
        if (initial) {
            walk_.load(initial->solution);
        }
        keep_as_best();
        hottest_ = parameters_.real("temperature") * *deviation_;
        most_worsening_ = parameters_.real("worsening") * *deviation_;
        relative_temperature_ = 1;
        chains_ = 0;
    }

    void step() override {
        std::int64_t accepted = 0;
        for (std::int64_t attempt = 0;
             accepted < chain_length_ && attempt < most_attempts_ && !stop_check_.should_stop();
             ++attempt) {
            // On a large instance, one chain can take much of the budget.
            if (fits_budget_ && attempt % 64 == 0) {
                relative_temperature_ = std::pow(coldest_, monitor_.progress());
            }
            ++monitor_.report().evaluations;
            if (walk_.try_move(hottest_ * relative_temperature_, most_worsening_, random_)) {
                ++accepted;
                keep_if_best();
            }
        }
        relative_temperature_ *= cooling_;
        if (++chains_ % refine_interval_ == 0 && !monitor_.stopped()) {
            refine();
        }
    }

    [[nodiscard]] bool converged() const override {
        return !fits_budget_ && relative_temperature_ <= coldest_;
    }

    [[nodiscard]] std::span<const Individual> population() const override { return {&best_, 1}; }

    void replace(int /*index*/, Individual migrant) override {
        best_ = std::move(migrant);
        walk_.load(best_.solution);
    }

private:
    /// The standard deviation of the makespans along a random walk. A run that fits a time limit
    /// gives this a tenth of it at most.
    double sample_deviation() {
        const bool hurried = fits_budget_ && !monitor_.limits().generations;
        const double deadline = monitor_.progress() + 0.1;
        const int samples = parameters_.integer("samples");
        double mean = 0;
        double squares = 0;
        int count = 0;
        while (count < samples && !stop_check_.should_stop() &&
               !(hurried && monitor_.progress() > deadline)) {
            walk_.wander(random_);
            keep_if_best();
            const auto makespan = static_cast<double>(walk_.schedule().makespan());
            const double distance = makespan - mean;
            mean += distance / ++count;
            squares += distance * (makespan - mean);
        }
        monitor_.report().evaluations += count;
        return std::sqrt(squares / std::max(1, count - 1));
    }

    void refine() {
        walk_.schedule().store(current_);
        current_.strategy = -1;
        refiner_.refine(current_, chains_ / refine_interval_, random_);
        walk_.load(current_.solution);
        keep_if_best();
    }

    void keep_as_best() {
        walk_.schedule().store(best_);
        monitor_.offer(best_);
    }

    void keep_if_best() {
        if (walk_.schedule().quality() < quality_of(best_)) {
            keep_as_best();
        }
    }

    const Instance& instance_;
    const Parameters& parameters_;
    Refiner& refiner_;
    Monitor& monitor_;
    StopCheck stop_check_;
    Random random_;
    AnnealingWalk walk_;
    double cooling_;
    double coldest_;
    std::int64_t chain_length_;
    std::int64_t most_attempts_;
    int refine_interval_;
    bool fits_budget_;

    std::optional<double> deviation_;
    double hottest_ = 0;
    double most_worsening_ = 0;
    /// The temperature as a share of the first.
    double relative_temperature_ = 1;
    std::int64_t chains_ = 0;
    Individual best_;
    Individual current_;
};

} // namespace

AlgorithmInfo annealing_algorithm() {
    return {
        .name = "sa",
        .summary = "accelerated simulated annealing (Cruz-Chávez et al., 2017)",
        .default_refiner = "none",
        .parameters = MoveChoice::add_specs(
            {spec::count("samples", 65'000, 2, spec::most_steps,
                         "solutions from which the standard deviation is taken"),
             spec::real("temperature", 2, 0, 1000, "first temperature, in standard deviations"),
             spec::real("worsening", 2, 0, 1000,
                        "largest worsening ever accepted, in standard deviations"),
             spec::real("cooling", 0.998, 0, 0.999999, "factor on the temperature after a chain"),
             spec::real("final_temperature", 0.001, 1e-9, 1,
                        "last temperature, as a share of the first"),
             spec::real("chain", 2, 0, 1000,
                        "accepted moves in a chain, as a multiple of machines x (jobs - 1)"),
             spec::real("attempts", 10, 1, 1000,
                        "most moves tried in a chain, as a multiple of its length"),
             spec::count("fit_budget", 1, 0, 1,
                         "1 spreads the cooling over a time or generation limit, 0 restarts"),
             spec::count("refine_interval", 50, 1, spec::most_steps,
                         "chains between two calls of the refiner")},
            ""),
        .refiner_defaults = {{"tabu.patience", 3000}},
        .migration_interval = 1,
        .make = [](const AlgorithmParts& parts) { return std::make_unique<Annealing>(parts); }};
}

} // namespace flexshop

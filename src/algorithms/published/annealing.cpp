// The accelerated simulated annealing of Cruz-Chávez, Martínez-Rangel and Cruz-Rosales (2017).

#include "algorithms/algorithms.hpp"
#include "algorithms/published/published.hpp"
#include "flexshop/search/operators.hpp"

#include "search/published/annealing_walk.hpp"
#include "search/published/specs.hpp"

#include <cmath>

namespace flexshop {
namespace {

/// A generation is one Markov chain.
class Annealing final : public PublishedAlgorithm {
public:
    using PublishedAlgorithm::PublishedAlgorithm;

    void start(const std::optional<Individual>& initial) override {
        walk_.load(random_solution(instance, random));
        keep_as_best();
        if (!deviation_) {
            deviation_ = sample_deviation();
        }
        if (initial) {
            walk_.load(initial->solution);
        }
        keep_as_best();
        hottest_ = parameters.real("temperature") * *deviation_;
        most_worsening_ = parameters.real("worsening") * *deviation_;
        relative_temperature_ = 1;
        chains_ = 0;
    }

    void step() override {
        std::int64_t accepted = 0;
        for (std::int64_t attempt = 0;
             accepted < chain_length_ && attempt < most_attempts_ && !stop_check.should_stop();
             ++attempt) {
            // On a large instance, one chain can take much of the budget.
            if (fits_budget_ && attempt % 64 == 0) {
                relative_temperature_ = std::pow(coldest_, monitor.progress());
            }
            ++monitor.report().evaluations;
            if (walk_.try_move(hottest_ * relative_temperature_, most_worsening_, random)) {
                ++accepted;
                keep_if_best();
            }
        }
        relative_temperature_ *= cooling_;
        if (++chains_ % refine_interval_ == 0 && !monitor.stopped()) {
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
        const bool hurried = fits_budget_ && !monitor.limits().generations;
        const double deadline = monitor.progress() + 0.1;
        const int samples = parameters.integer("samples");
        double mean = 0;
        double squares = 0;
        int count = 0;
        while (count < samples && !stop_check.should_stop() &&
               !(hurried && monitor.progress() > deadline)) {
            walk_.wander(random);
            keep_if_best();
            const auto makespan = static_cast<double>(walk_.schedule().makespan());
            const double distance = makespan - mean;
            mean += distance / ++count;
            squares += distance * (makespan - mean);
        }
        monitor.report().evaluations += count;
        return std::sqrt(squares / std::max(1, count - 1));
    }

    void refine() {
        walk_.schedule().store(current_);
        current_.strategy = -1;
        refiner.refine(current_, chains_ / refine_interval_, random);
        walk_.load(current_.solution);
        keep_if_best();
    }

    void keep_as_best() {
        walk_.schedule().store(best_);
        monitor.offer(best_);
    }

    void keep_if_best() {
        if (walk_.schedule().quality() < quality_of(best_)) {
            keep_as_best();
        }
    }

    AnnealingWalk walk_{instance, MoveChoice::read(parameters, "")};
    double cooling_ = parameters.real("cooling");
    double coldest_ = parameters.real("final_temperature");
    std::int64_t chain_length_ =
        std::max<std::int64_t>(1, std::llround(parameters.real("chain") * instance.machine_count() *
                                               std::max(1, instance.job_count() - 1)));
    std::int64_t most_attempts_ = std::llround(parameters.real("attempts") * chain_length_);
    int refine_interval_ = parameters.integer("refine_interval");
    bool fits_budget_ = parameters.integer("fit_budget") == 1 &&
                        (monitor.limits().seconds || monitor.limits().generations);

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
             spec::toggle("fit_budget", true,
                          "1 spreads the cooling over a time or generation limit, 0 restarts"),
             spec::count("refine_interval", 50, 1, spec::most_steps,
                         "chains between two calls of the refiner")},
            ""),
        .refiner_defaults = {{"tabu.patience", 3000}},
        .migration_interval = 1,
        .make = [](const AlgorithmParts& parts) { return std::make_unique<Annealing>(parts); }};
}

} // namespace flexshop

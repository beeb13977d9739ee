// The hybrid scatter search of Külahlı, Engin and Koç (2021).

#include "algorithms/algorithms.hpp"
#include "algorithms/published/published.hpp"
#include "flexshop/search/gap_decoder.hpp"
#include "flexshop/search/operators.hpp"

#include "search/evaluation.hpp"
#include "search/published/specs.hpp"

#include <cmath>
#include <numeric>

namespace flexshop {
namespace {

/// A generation is one update of the reference set.
class ScatterSearch final : public PublishedAlgorithm {
public:
    using PublishedAlgorithm::PublishedAlgorithm;

    void start(const std::optional<Individual>& initial) override {
        populations_ = 0;
        renew_population(initial);
    }

    void step() override {
        if (updates_ == reference_updates_) {
            renew_population(*std::min_element(reference_.begin(), reference_.end(), is_better));
        }
        ++updates_;
        children_.clear();
        std::vector<int> order(reference_.size());
        std::iota(order.begin(), order.end(), 0);
        random.shuffle(order);
        for (std::size_t subset = 0; subset < subsets_ && !stop_check.should_stop(); ++subset) {
            const Individual& first = reference_[order[2 * subset % order.size()]];
            const Individual& second = reference_[order[(2 * subset + 1) % order.size()]];
            children_.push_back(combine(first, second));
            children_.push_back(combine(second, first));
        }
        if (!children_.empty()) {
            refiner.refine(random.pick(children_), updates_, random);
        }
        for (Individual& child : children_) {
            admit(std::move(child));
        }
    }

    [[nodiscard]] bool converged() const override {
        return populations_ >= population_updates_ && updates_ == reference_updates_;
    }

    [[nodiscard]] std::span<const Individual> population() const override { return reference_; }
    void replace(int index, Individual migrant) override { reference_[index] = std::move(migrant); }

private:
    /// Builds a population around `kept`; its best become the reference set.
    void renew_population(const std::optional<Individual>& kept) {
        ++populations_;
        updates_ = 0;
        reference_.clear();
        int built = 0;
        do {
            Individual member = kept && built == 0 ? *kept : Individual{new_solution(built)};
            evaluate_and_offer(member, decoder_, monitor);
            admit(std::move(member));
        } while (++built < population_size_ && !monitor.should_stop());
    }

    Solution new_solution(int index) {
        const double global = parameters.real("global_selection");
        const double local = parameters.real("local_selection");
        const double total = global + local + parameters.real("random_selection");
        const double place = total * (index + 0.5) / population_size_;
        if (place >= global + local) {
            return random_solution(instance, random);
        }
        return least_loaded_solution(instance,
                                     place < global ? LoadScope::global : LoadScope::local, random);
    }

    /// Applies each crossover, then each mutation, with its ratio. What is worse is eliminated.
    Individual combine(const Individual& parent, const Individual& donor) {
        Individual child = parent;
        Solution& trial = trial_.solution;
        const Solution& mate = donor.solution;
        const auto vary = [&](double ratio, auto apply) {
            if (random.chance(ratio) && !monitor.should_stop()) {
                trial_ = child;
                apply();
                improve(trial_);
                if (trial_.makespan <= child.makespan) {
                    std::swap(child, trial_);
                }
            }
        };
        vary(priority_crossover_, [&] { priority_crossover(instance, trial, mate, random); });
        vary(single_point_, [&] { single_point_crossover(instance, trial, mate, random); });
        vary(sequence_crossover_, [&] { exchange_jobs(instance, trial, random); });
        vary(machine_crossover_, [&] { machine_crossover(trial, mate, random); });
        vary(random_machine_, [&] { redraw_machines(instance, 0, trial.assignment, 1, random); });
        vary(relocation_, [&] { relocate_operation(trial.sequence, random); });
        vary(best_machine_, [&] { choose_fastest_machine(instance, trial, random); });
        vary(last_relocation_, [&] { relocate_last_operation(trial.sequence, random); });
        return child;
    }

    /// The earliest-finish machines, unless those that the operators chose are better.
    void improve(Individual& individual) {
        reassigned_ = individual;
        decoder_.assign_earliest_finish(reassigned_);
        decoder_.evaluate(individual);
        monitor.report().evaluations += 2;
        if (is_better(reassigned_, individual)) {
            std::swap(individual, reassigned_);
        }
        monitor.offer(individual);
    }

    /// Takes the place of a member of the same quality, which keeps the set diverse, or else of
    /// the worst if that is worse.
    void admit(Individual candidate) {
        auto place = std::find_if(reference_.begin(), reference_.end(), [&](const auto& member) {
            return quality_of(member) == quality_of(candidate);
        });
        if (place == reference_.end()) {
            if (std::ssize(reference_) < reference_size_) {
                reference_.push_back(std::move(candidate));
                return;
            }
            place = std::max_element(reference_.begin(), reference_.end(), is_better);
        }
        if (!is_better(*place, candidate)) {
            *place = std::move(candidate);
        }
    }

    int population_size_ = parameters.integer("population");
    std::int64_t reference_size_ =
        std::max<std::int64_t>(2, std::lround(parameters.real("reference") * population_size_));
    std::size_t subsets_ = parameters.integer("subsets");
    int reference_updates_ = parameters.integer("reference_updates");
    int population_updates_ = parameters.integer("population_updates");
    double priority_crossover_ = parameters.real("priority_crossover");
    double single_point_ = parameters.real("single_point_crossover");
    double sequence_crossover_ = parameters.real("sequence_crossover");
    double machine_crossover_ = parameters.real("machine_crossover");
    double random_machine_ = parameters.real("random_machine");
    double relocation_ = parameters.real("relocation");
    double best_machine_ = parameters.real("best_machine");
    double last_relocation_ = parameters.real("last_relocation");

    GapDecoder decoder_{instance};
    std::vector<Individual> reference_;
    std::vector<Individual> children_;
    Individual trial_;
    Individual reassigned_;
    int populations_ = 0;
    int updates_ = 0;
};

} // namespace

AlgorithmInfo hss_algorithm() {
    return {
        .name = "hss",
        .summary = "hybrid scatter search (Külahlı, Engin and Koç, 2021)",
        .default_refiner = "none",
        .parameters =
            {spec::count("population", 40, 2, spec::most_members, "solutions in a new population"),
             spec::fraction("global_selection", 0.6, "weight of global machine selection in it"),
             spec::fraction("local_selection", 0.3, "weight of local machine selection"),
             spec::fraction("random_selection", 0.1, "weight of random machine selection"),
             spec::fraction("reference", 0.3, "share of the population in the reference set"),
             spec::count("subsets", 6, 1, spec::most_members, "pairs combined in an update"),
             spec::count("reference_updates", 200, 1, spec::most_steps,
                         "updates of the reference set for each population"),
             spec::count("population_updates", 40, 1, spec::most_steps, "populations in a run"),
             spec::fraction("priority_crossover", 0.6,
                            "probability of the priority-based sequential crossover"),
             spec::fraction("single_point_crossover", 0.2,
                            "probability of the single-point crossover"),
             spec::fraction("sequence_crossover", 0.2,
                            "probability of the operation sequence change"),
             spec::fraction("machine_crossover", 0.7,
                            "probability of the alternative machine change"),
             spec::fraction("random_machine", 0.05, "probability of the random machine mutation"),
             spec::fraction("relocation", 0.1, "probability of relocating an operation"),
             spec::fraction("best_machine", 0.1, "probability of the best machine mutation"),
             spec::fraction("last_relocation", 0.05,
                            "probability of relocating the last operation")},
        .refiner_defaults = {{"tabu.patience", 100}},
        .migration_interval = 50,
        .make = [](const AlgorithmParts& parts) { return std::make_unique<ScatterSearch>(parts); }};
}

} // namespace flexshop

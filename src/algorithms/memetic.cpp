#include "algorithms/algorithms.hpp"
#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/search/decoder.hpp"
#include "flexshop/search/distance.hpp"
#include "search/construction/blend.hpp"
#include "search/construction/dispatch.hpp"
#include "search/tabu/window_sweep.hpp"

#include <algorithm>

namespace flexshop {
namespace {

/// A short first era gives good schedules early; the second has the rest of the budget.
constexpr double first_era_end = 1.0 / 16;
/// New members join only in this first share of an era.
constexpr double growth_share = 0.1;
/// An era of g generations gets the square root of g / 4 members, so that a larger budget goes
/// half into breadth and half into depth.
constexpr double generations_per_squared_member = 4;
constexpr int fewest_members = 5;
constexpr int most_members = 200;
/// Beyond this size one refinement takes so long that a single member does best.
constexpr int most_operations_for_a_population = 2000;
constexpr int dispatches_per_newcomer = 24;

class Memetic final : public Algorithm {
public:
    explicit Memetic(const AlgorithmParts& parts)
        : instance_(parts.instance), refiner_(parts.refiner), monitor_(parts.monitor),
          random_(parts.island_random()), decoder_(parts.instance),
          chosen_size_(parts.parameters.integer("population")),
          diversity_(parts.parameters.real("diversity")) {
        if (chosen_size_ == 0 && instance_.operation_count() > most_operations_for_a_population) {
            chosen_size_ = 1;
        }
    }

    void start(const std::optional<Individual>& initial) override {
        members_ = {initial ? *initial : newcomer()};
        refine(members_.front());
    }

    /// A generation refines one individual.
    void step() override {
        if (wants_more_members()) {
            Individual member = newcomer();
            refine(member);
            spread_ += (distance(member, members_.back()) - spread_) / capacity_++;
            members_.push_back(std::move(member));
        } else if (time_to_polish()) {
            polish(*std::min_element(members_.begin(), members_.end(), is_better));
        } else {
            Individual child = breed();
            refine(child);
            admit(std::move(child));
        }
    }

    [[nodiscard]] bool converged() const override { return false; }
    [[nodiscard]] std::span<const Individual> population() const override { return members_; }
    void replace(int index, Individual migrant) override { members_[index] = std::move(migrant); }

private:
    /// From 0 to 1 in each era.
    [[nodiscard]] double era_progress() const {
        const double progress = monitor_.progress();
        return progress < first_era_end ? progress / first_era_end
                                        : (progress - first_era_end) / (1 - first_era_end);
    }

    [[nodiscard]] bool wants_more_members() const {
        if (chosen_size_ > 0) {
            return capacity_ < chosen_size_;
        }
        return capacity_ < fewest_members ||
               (capacity_ < most_members && era_progress() < growth_share &&
                capacity_ * capacity_ * generations_per_squared_member < era_generations());
    }

    /// How many generations the era will have at the pace so far; 0 without a budget.
    [[nodiscard]] double era_generations() const {
        const double progress = monitor_.progress();
        const double share = progress < first_era_end ? first_era_end : 1 - first_era_end;
        const auto so_far = static_cast<double>(monitor_.report().generations);
        return progress > 0 ? share * so_far / progress : 0;
    }

    /// On a large instance, children cannot catch up with the best in the second half of an era.
    [[nodiscard]] bool time_to_polish() const {
        return members_.size() == 1 || (is_large(instance_) && era_progress() > 0.5);
    }

    /// The best of several dispatches, which also climb towards the rule that suits the shop.
    Individual newcomer() {
        Individual best = evaluated(dispatch(instance_, rule_, random_));
        for (int count = 1; count < dispatches_per_newcomer && !monitor_.should_stop(); ++count) {
            const DispatchRule rule = rule_.varied(random_);
            Individual candidate = evaluated(dispatch(instance_, rule, random_));
            if (is_better(candidate, best)) {
                best = std::move(candidate);
                rule_ = rule;
            }
        }
        return best;
    }

    Individual breed() {
        const int count = static_cast<int>(members_.size());
        const int first = random_.below(count);
        const Individual& mother = members_[first];
        const Individual& father = members_[(first + random_.between(1, count - 1)) % count];
        Individual child = evaluated(blend(instance_, mother.solution, father.solution, random_));
        child.strategy = mother.strategy;
        return child;
    }

    /// Refines a member further. A strategy that fails to shorten it gives way to a new one.
    void polish(Individual& member) {
        const Time before = member.makespan;
        refine(member);
        if (member.makespan == before) {
            member.strategy = -1;
        }
    }

    /// A child that is close to members competes with those alone. What counts as close shrinks to
    /// nothing in the course of an era, so the population first explores and then converges.
    void admit(Individual child) {
        const double close = diversity_ * spread_ * (1 - era_progress());
        std::vector<int> rivals;
        for (int index = 0; index < std::ssize(members_); ++index) {
            if (distance(child, members_[index]) <= close) {
                if (is_better(members_[index], child)) {
                    return;
                }
                rivals.push_back(index);
            }
        }
        for (; !rivals.empty() && members_.size() > 1; rivals.pop_back()) {
            members_.erase(members_.begin() + rivals.back());
        }
        members_.push_back(std::move(child));
        if (std::ssize(members_) > capacity_) {
            members_.erase(std::max_element(members_.begin(), members_.end(), is_better));
        }
    }

    Individual evaluated(Solution solution) {
        Individual individual{std::move(solution)};
        decoder_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
        return individual;
    }
    void refine(Individual& individual) {
        refiner_.refine(individual, monitor_.report().generations + 1, random_);
    }
    [[nodiscard]] double distance(const Individual& a, const Individual& b) const {
        return static_cast<double>(solution_distance(instance_, a.solution, b.solution));
    }

    const Instance& instance_;
    Refiner& refiner_;
    Monitor& monitor_;
    Random random_;
    Decoder decoder_;
    int chosen_size_;
    double diversity_;
    DispatchRule rule_;
    std::vector<Individual> members_;
    /// A child may displace several members; later children fill the places again.
    int capacity_ = 1;
    /// The mean distance between unrelated members.
    double spread_ = 0;
};

} // namespace

AlgorithmInfo memetic_algorithm() {
    return {.name = "memetic",
            .summary = "the default: a diverse population, blended and refined",
            .default_refiner = "tabu",
            .parameters = {{"population", ParameterSpec::Kind::integer, 0, 0, 10000,
                            "members on each island; 0 fits it to the budget"},
                           {"diversity", ParameterSpec::Kind::real, 0.5, 0, 1,
                            "least distance between members at first, as a share of the mean"}},
            .default_seconds = 10,
            .migration_interval = 20,
            .make = [](const AlgorithmParts& parts) { return std::make_unique<Memetic>(parts); }};
}

} // namespace flexshop

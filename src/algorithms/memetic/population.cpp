#include "algorithms/memetic/breeder.hpp"
#include "algorithms/memetic/memetic.hpp"
#include "flexshop/search/distance.hpp"
#include "search/budget.hpp"
#include "search/tabu/windows.hpp"

#include <algorithm>
#include <cmath>

namespace flexshop {
namespace {

/// A short first era gives good schedules early; the second has the rest of the budget.
constexpr double first_era_end = 1.0 / 16;
/// The share of the budget for one attempt at a better balance.
constexpr double rebalancing_share = 0.05;
/// The share of the second era that a single member is annealed for, if the breeder sees fit.
constexpr double reannealing_share = 0.97;
constexpr int most_members = 200;
constexpr std::ptrdiff_t most_news_per_generation = 4;

class PopulationSearch final : public Algorithm {
public:
    explicit PopulationSearch(const AlgorithmParts& parts)
        : instance_(parts.instance), refiner_(parts.refiner), monitor_(parts.monitor),
          random_(parts.island_random()),
          breeder_((instance_.is_plain() ? make_plain_breeder
                                         : make_constrained_breeder)(instance_, monitor_)),
          proportions_(breeder_->proportions()),
          chosen_size_(parts.parameters.integer("population")),
          diversity_(parts.parameters.real("diversity")), sharers_(parts.sharers) {
        if (chosen_size_ == 0 && instance_.is_plain() &&
            instance_.operation_count() > most_operations_for_a_population) {
            chosen_size_ = 1;
        }
    }

    void start(const std::optional<Individual>& initial) override {
        plan_era();
        members_ = {initial ? *initial : founder()};
        refine(members_.front());
        announce(members_.front());
    }

    /// A generation refines one individual, or tries one new balance.
    void step() override {
        if (first_era_ && monitor_.progress() >= first_era_end) {
            begin_second_era();
        }
        if (vacancies_ > 0) {
            add_founder();
        } else if (breeder_->balance_decides() && random_.chance(0.5)) {
            try_new_balance();
        } else if (time_to_polish()) {
            polish(*std::min_element(members_.begin(), members_.end(), is_better));
        } else {
            raise(breed());
        }
    }

    [[nodiscard]] bool converged() const override { return false; }
    [[nodiscard]] std::span<const Individual> population() const override { return members_; }
    void replace(int index, Individual migrant) override { members_[index] = std::move(migrant); }

    /// An island passes on each member once, be it its own or another's, and the best first.
    [[nodiscard]] std::vector<Individual> take_news() override {
        std::erase_if(news_, [&](const Individual& news) { return !holds(news); });
        std::stable_sort(news_.begin(), news_.end(), is_better);
        const auto end = news_.begin() + std::min(std::ssize(news_), most_news_per_generation);
        std::vector<Individual> taken(std::move_iterator(news_.begin()), std::move_iterator(end));
        news_.erase(news_.begin(), end);
        return taken;
    }

    /// If news won ties, two equals would displace each other around the islands for ever.
    bool admit_news(const Individual& news) override { return !holds(news) && admit(news, false); }

private:
    [[nodiscard]] double era_end() const { return first_era_ ? first_era_end : 1; }
    /// From 0 when the era's population is complete to 1 at its end.
    [[nodiscard]] double era_progress() const {
        return std::min(1.0,
                        (monitor_.progress() - founded_) / std::max(era_end() - founded_, 1e-9));
    }

    /// The members that the rest of the era can afford, at the pace so far.
    [[nodiscard]] int era_size() const {
        if (chosen_size_ > 0) {
            return chosen_size_;
        }
        const Limits& limits = monitor_.limits();
        double generations = static_cast<double>(limits.generations.value_or(0));
        if (runs_by_the_clock(monitor_) && refining_seconds_ > 0) {
            generations = *limits.seconds * static_cast<double>(refinements_) / refining_seconds_;
        }
        const double left = std::max(0.0, era_end() - monitor_.progress());
        const double budget = left * sharers_;
        double size = std::sqrt(generations * budget / proportions_.generations_per_squared_member);
        if (proportions_.anneals_in_full) {
            size =
                std::min(size, 1 + budget * proportions_.founding_share / breeder_->full_share());
        }
        return static_cast<int>(
            std::clamp<double>(size, proportions_.fewest_members, most_members));
    }

    /// The islands that share the population also share its founding.
    void plan_era() {
        capacity_ = era_size();
        vacancies_ = (capacity_ - 1 + sharers_ - 1) / sharers_;
        founders_ = 0;
        const double founders = std::max<double>(vacancies_, 1.0 * capacity_ / sharers_);
        founder_share_ = era_end() * proportions_.founding_share / std::max(founders, 1.0);
    }

    /// Only the best member stays: the others would crowd out founders that had more time.
    void begin_second_era() {
        first_era_ = false;
        plan_era();
        members_ = {*std::min_element(members_.begin(), members_.end(), is_better)};
        const double share = reannealing_share * (1 - monitor_.progress());
        if (auto annealed = capacity_ == 1 ? breeder_->reannealed(members_.front(), share, random_)
                                           : std::nullopt) {
            raise(std::move(*annealed));
        }
    }

    void add_founder() {
        Individual member = founder();
        refine(member);
        --vacancies_;
        spread_ += (distance(member, members_.back()) - spread_) / ++founders_;
        founded_ = monitor_.progress();
        enrol(member);
    }

    void try_new_balance() {
        if (auto rebalanced = breeder_->rebalanced(rebalancing_share, random_)) {
            raise(std::move(*rebalanced));
        }
    }

    void raise(Individual child) {
        refine(child);
        admit(child, true);
    }

    /// On a large instance, children cannot catch up with the best in the second half of an era.
    [[nodiscard]] bool time_to_polish() const {
        return members_.size() == 1 || (is_large(instance_) && era_progress() > 0.5);
    }

    Individual founder() { return breeder_->founder(founder_share_, random_); }

    Individual breed() {
        const int count = static_cast<int>(members_.size());
        const int first = random_.below(count);
        const Individual& mother = members_[first];
        const Individual& father = members_[(first + random_.between(1, count - 1)) % count];
        Individual child = breeder_->child(mother.solution, father.solution, random_);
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
        announce(member);
    }

    /// A child that is close to members competes with those alone. What counts as close shrinks to
    /// nothing in the course of an era, so the population first explores and then converges.
    bool admit(const Individual& child, bool wins_ties) {
        const auto loses_to = [&](const Individual& member) {
            return wins_ties ? is_better(member, child) : !is_better(child, member);
        };
        if (std::ssize(members_) >= capacity_ &&
            std::all_of(members_.begin(), members_.end(), loses_to)) {
            return false;
        }
        const double close = diversity_ * spread_ * (1 - era_progress());
        std::vector<int> rivals;
        for (int index = 0; index < std::ssize(members_); ++index) {
            if (distance(child, members_[index]) <= close) {
                if (loses_to(members_[index])) {
                    return false;
                }
                rivals.push_back(index);
            }
        }
        for (; !rivals.empty() && members_.size() > 1; rivals.pop_back()) {
            members_.erase(members_.begin() + rivals.back());
        }
        enrol(child);
        return true;
    }

    void enrol(const Individual& member) {
        announce(member);
        members_.push_back(member);
        if (std::ssize(members_) > capacity_) {
            members_.erase(std::max_element(members_.begin(), members_.end(), is_better));
        }
    }

    void announce(const Individual& member) {
        if (sharers_ > 1) {
            std::erase_if(news_, [&](const Individual& news) { return !holds(news); });
            news_.push_back(member);
        }
    }

    [[nodiscard]] bool holds(const Individual& individual) const {
        return std::any_of(members_.begin(), members_.end(), [&](const Individual& member) {
            return member.makespan == individual.makespan && member.solution == individual.solution;
        });
    }

    void refine(Individual& individual) {
        const double before = monitor_.seconds();
        refiner_.refine(individual, monitor_.report().generations + 1, random_);
        ++refinements_;
        refining_seconds_ += monitor_.seconds() - before;
    }
    [[nodiscard]] double distance(const Individual& a, const Individual& b) const {
        return static_cast<double>(solution_distance(instance_, a.solution, b.solution));
    }

    const Instance& instance_;
    Refiner& refiner_;
    Monitor& monitor_;
    Random random_;
    std::unique_ptr<Breeder> breeder_;
    Proportions proportions_;
    int chosen_size_;
    double diversity_;
    int sharers_;
    std::vector<Individual> members_;
    /// Members that this island has not yet passed on.
    std::vector<Individual> news_;
    /// A child may displace several members; later children fill the places again.
    int capacity_ = 1;
    /// This island's founders in this era: those to come, those made, the share of the budget for
    /// each, and the run's progress when the last one joined.
    int vacancies_ = 0;
    int founders_ = 0;
    double founder_share_ = 0;
    double founded_ = 0;
    bool first_era_ = true;
    std::int64_t refinements_ = 0;
    double refining_seconds_ = 0;
    /// The mean distance between unrelated members.
    double spread_ = 0;
};

} // namespace

std::unique_ptr<Algorithm> make_population_search(const AlgorithmParts& parts) {
    return std::make_unique<PopulationSearch>(parts);
}

} // namespace flexshop

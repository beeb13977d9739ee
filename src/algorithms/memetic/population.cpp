#include "algorithms/memetic/breeder.hpp"
#include "algorithms/memetic/memetic.hpp"
#include "flexshop/search/distance.hpp"

#include <algorithm>

namespace flexshop {
namespace {

constexpr struct PopulationTuning {
    /// A short first era gives good schedules early; the second has the rest of the budget.
    double first_era_end = 1.0 / 16;
    /// Where the balance decides: the generations that try a new one, and each one's share.
    double rebalancing_chance = 0.5;
    double rebalancing_share = 0.05;
    /// The share of the second era that a lone member is annealed for, if the strategy says so.
    double reannealing_share = 0.97;
    /// In a large shop, an era only polishes its best member from here on.
    double polishing_begins = 0.5;
    /// The members that an island sends after a generation.
    std::ptrdiff_t most_sent = 4;
} evolution;

class PopulationSearch final : public Algorithm {
public:
    PopulationSearch(const AlgorithmParts& parts, const Strategy& strategy)
        : instance_(parts.instance), refiner_(parts.refiner), monitor_(parts.monitor),
          random_(parts.island_random()),
          breeder_(instance_.is_plain() ? make_plain_breeder(instance_, strategy, monitor_)
                                        : make_constrained_breeder(instance_, strategy, monitor_)),
          sizing_(strategy.sizing), polishes_late_(strategy.large),
          diversity_(parts.parameters.real("diversity")), sharers_(parts.sharers) {}

    void start(const std::optional<Individual>& initial) override {
        plan_era();
        members_ = {initial ? *initial : founder()};
        refine(members_.front());
        mark_unsent(members_.front());
    }

    /// A generation refines one individual, or tries one new balance.
    void step() override {
        if (first_era_ && monitor_.progress() >= evolution.first_era_end) {
            begin_second_era();
        }
        if (founders_left_ > 0) {
            add_founder();
        } else if (breeder_->balance_decides() && random_.chance(evolution.rebalancing_chance)) {
            try_new_balance();
        } else if (time_to_polish()) {
            polish(*std::min_element(members_.begin(), members_.end(), is_better));
        } else {
            refine_and_admit(breed());
        }
    }

    [[nodiscard]] bool converged() const override { return false; }
    [[nodiscard]] std::span<const Individual> population() const override { return members_; }
    void replace(int index, Individual migrant) override { members_[index] = std::move(migrant); }

    /// An island passes on each member once, be it its own or another's, and the best first.
    [[nodiscard]] std::vector<Individual> take_news() override {
        forget_displaced();
        std::stable_sort(unsent_.begin(), unsent_.end(), is_better);
        const auto end = unsent_.begin() + std::min(std::ssize(unsent_), evolution.most_sent);
        std::vector<Individual> taken(std::move_iterator(unsent_.begin()), std::move_iterator(end));
        unsent_.erase(unsent_.begin(), end);
        return taken;
    }

    /// If migrants won ties, two equals would displace each other around the islands for ever.
    bool admit_news(const Individual& migrant) override {
        return !holds(migrant) && admit(migrant, false);
    }

private:
    [[nodiscard]] double era_end() const { return first_era_ ? evolution.first_era_end : 1; }
    /// From 0 when the era's population is complete to 1 at its end.
    [[nodiscard]] double era_progress() const {
        return std::min(1.0,
                        (monitor_.progress() - founded_) / std::max(era_end() - founded_, 1e-9));
    }

    /// The members that the rest of the era can afford, at the speed so far.
    [[nodiscard]] int era_size() const {
        auto generations = static_cast<double>(monitor_.limits().generations.value_or(0));
        if (const auto limit = clock_limit(monitor_); limit && refining_seconds_ > 0) {
            generations = *limit * static_cast<double>(refinements_) / refining_seconds_;
        }
        const double left = std::max(0.0, era_end() - monitor_.progress());
        return sizing_.members(generations, left * sharers_, breeder_->full_share());
    }

    /// The islands that share the population also share its founding.
    void plan_era() {
        capacity_ = era_size();
        founders_left_ = (capacity_ - 1 + sharers_ - 1) / sharers_;
        founders_made_ = 0;
        const double founders = std::max<double>(founders_left_, 1.0 * capacity_ / sharers_);
        founder_share_ = era_end() * sizing_.founding_share / std::max(founders, 1.0);
    }

    /// Only the best member stays: the others would crowd out founders that had more time.
    void begin_second_era() {
        first_era_ = false;
        plan_era();
        members_ = {*std::min_element(members_.begin(), members_.end(), is_better)};
        const double share = evolution.reannealing_share * (1 - monitor_.progress());
        if (auto annealed = capacity_ == 1 ? breeder_->reannealed(members_.front(), share, random_)
                                           : std::nullopt) {
            refine_and_admit(std::move(*annealed));
        }
    }

    void add_founder() {
        Individual member = founder();
        refine(member);
        --founders_left_;
        spread_ += (distance(member, members_.back()) - spread_) / ++founders_made_;
        founded_ = monitor_.progress();
        insert(member);
    }

    void try_new_balance() {
        if (auto rebalanced = breeder_->rebalanced(evolution.rebalancing_share, random_)) {
            refine_and_admit(std::move(*rebalanced));
        }
    }

    void refine_and_admit(Individual child) {
        refine(child);
        admit(child, true);
    }

    [[nodiscard]] bool time_to_polish() const {
        return members_.size() == 1 ||
               (polishes_late_ && era_progress() > evolution.polishing_begins);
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

    /// Refines a member further. If that gains nothing, the refiner is to draw a new setting.
    void polish(Individual& member) {
        const Time before = member.value();
        refine(member);
        if (member.value() == before) {
            member.strategy = -1;
        }
        mark_unsent(member);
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
        insert(child);
        return true;
    }

    void insert(const Individual& member) {
        mark_unsent(member);
        members_.push_back(member);
        if (std::ssize(members_) > capacity_) {
            members_.erase(std::max_element(members_.begin(), members_.end(), is_better));
        }
    }

    void mark_unsent(const Individual& member) {
        if (sharers_ > 1) {
            forget_displaced();
            unsent_.push_back(member);
        }
    }

    void forget_displaced() {
        std::erase_if(unsent_, [&](const Individual& member) { return !holds(member); });
    }

    [[nodiscard]] bool holds(const Individual& individual) const {
        return std::any_of(members_.begin(), members_.end(), [&](const Individual& member) {
            return member.value() == individual.value() && member.solution == individual.solution;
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
    Strategy::Sizing sizing_;
    bool polishes_late_;
    double diversity_;
    int sharers_;
    std::vector<Individual> members_;
    /// Members that this island has not yet passed on.
    std::vector<Individual> unsent_;
    /// A child may displace several members; later children fill the places again.
    int capacity_ = 1;
    /// This island's founders in this era: those to come, those made, the share of the budget for
    /// each, and the run's progress when the last one joined.
    int founders_left_ = 0;
    int founders_made_ = 0;
    double founder_share_ = 0;
    double founded_ = 0;
    bool first_era_ = true;
    std::int64_t refinements_ = 0;
    double refining_seconds_ = 0;
    /// The mean distance between unrelated members.
    double spread_ = 0;
};

} // namespace

std::unique_ptr<Algorithm> make_population_search(const AlgorithmParts& parts,
                                                  const Strategy& strategy) {
    return std::make_unique<PopulationSearch>(parts, strategy);
}

} // namespace flexshop

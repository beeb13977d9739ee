#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/search/decoder.hpp"
#include "flexshop/search/distance.hpp"
#include "search/blend.hpp"
#include "search/dispatch.hpp"
#include "search/knobs.hpp"

#include <algorithm>
#include <cstdio>

namespace flexshop {
namespace {

class Memetic final : public Algorithm {
public:
    explicit Memetic(const AlgorithmParts& parts)
        : instance_(parts.instance), refiner_(parts.refiner), monitor_(parts.monitor),
          random_(parts.island_random()), decoder_(parts.instance),
          size_(parts.parameters.integer("population")) {}

    void start(const std::optional<Individual>& initial) override {
        do {
            Individual member = initial && members_.empty() ? *initial : newcomer();
            refiner_.refine(member, 1, random_);
            members_.push_back(std::move(member));
        } while (std::ssize(members_) < size_ && !monitor_.should_stop());
        double sum = 0;
        for (std::size_t i = 1; i < members_.size(); ++i) sum += distance(members_[i], members_[i - 1]);
        first_distance_ = sum / std::max<int>(1, members_.size() - 1);
    }

    void step() override {
        const int count = members_.size();
        if (count == 1) { refiner_.refine(members_[0], 1, random_); return; }
        const int mother = random_.below(count);
        const int father = (mother + random_.between(1, count - 1)) % count;
        Individual child{blend(instance_, members_[mother].solution, members_[father].solution, random_)};
        child.strategy = members_[mother].strategy;
        evaluate(child);
        refiner_.refine(child, monitor_.report().generations + 1, random_);
        admit(std::move(child));
        if (KNOB(TRACE, 0) > 0 && monitor_.report().generations % int(KNOB(TRACE, 0)) == 0) {
            std::fprintf(stderr, "%.1f", monitor_.seconds());
            for (auto& m : members_) std::fprintf(stderr, " %ld/%ld/%d/%d", m.makespan, m.workload, m.strategy, int(distance(m, members_[0])));
            std::fprintf(stderr, "\n");
        }
    }

    [[nodiscard]] bool converged() const override { return false; }
    [[nodiscard]] std::span<const Individual> population() const override { return members_; }
    void replace(int index, Individual migrant) override { members_[index] = std::move(migrant); }

private:
    double distance(const Individual& a, const Individual& b) const { return solution_distance(instance_, a.solution, b.solution); }

    void evaluate(Individual& individual) {
        decoder_.evaluate(individual);
        ++monitor_.report().evaluations;
        monitor_.offer(individual);
    }

    Individual newcomer() {
        Individual best;
        for (int attempt = 0; attempt < KNOB(TRIES, 8) && (attempt == 0 || !monitor_.should_stop()); ++attempt) {
            Individual candidate{dispatch(instance_, random_)};
            evaluate(candidate);
            if (attempt == 0 || is_better(candidate, best)) best = std::move(candidate);
        }
        return best;
    }

    void admit(Individual child) {
        const double threshold = KNOB(DIV, 0.4) * first_distance_ * (1 - monitor_.progress());
        std::vector<int> close;
        for (int i = 0; i < std::ssize(members_); ++i) {
            if (distance(child, members_[i]) <= threshold) {
                if (is_better(members_[i], child)) return;
                close.push_back(i);
            }
        }
        if (close.empty()) {
            members_.push_back(std::move(child));
            if (std::ssize(members_) > size_) members_.erase(std::max_element(members_.begin(), members_.end(), is_better));
            return;
        }
        members_[close[0]] = std::move(child);
        while (close.size() > 1 && members_.size() > 2) { members_.erase(members_.begin() + close.back()); close.pop_back(); }
    }

    const Instance& instance_;
    Refiner& refiner_;
    Monitor& monitor_;
    Random random_;
    Decoder decoder_;
    int size_;
    std::vector<Individual> members_;
    double first_distance_ = 0;
};

} // namespace

AlgorithmInfo memetic_algorithm() {
    return {.name = "memetic",
            .summary = "the default: a diverse population, blended and refined",
            .default_refiner = "tabu",
            .parameters = {{"population", ParameterSpec::Kind::integer, 8, 1, 1000, "members"}},
            .default_seconds = 10,
            .migration_interval = 20,
            .make = [](const AlgorithmParts& parts) { return std::make_unique<Memetic>(parts); }};
}

} // namespace flexshop

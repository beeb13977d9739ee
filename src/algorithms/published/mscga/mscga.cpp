// The multi-swarm collaborative genetic algorithm of Wang, Li and Li (2021).
//
// The swarms are spread over the ranks. All that they learn of each other passes through
// all_gather, and every random stream belongs to a swarm or a task, never to a rank, so the search
// is the same on any number of ranks. A rank that has stopped still gathers, but sends nothing.

#include "algorithms/algorithms.hpp"
#include "flexshop/search/operators.hpp"

#include "algorithms/published/mscga/gene_messages.hpp"
#include "algorithms/published/mscga/swarm.hpp"
#include "algorithms/published/mscga/swarm_owners.hpp"
#include "search/published/specs.hpp"

#include <map>

namespace flexshop {
namespace {

constexpr int generations_between_rebalancings = 5;

class Mscga final : public Algorithm {
public:
    explicit Mscga(const AlgorithmParts& parts) : parts_(parts) {
        for (int swarm = 0; swarm < swarm_count_; ++swarm) {
            if (owners_.owner(swarm) == team_.rank()) {
                add_swarm(swarm);
            }
        }
    }

    void start(const std::optional<Individual>& initial) override {
        partners_.best =
            initial ? *initial : Individual{random_solution(instance_, shared_random_)};
        collaboration_.evaluate(partners_.best);
        partners_.random.clear();
        while (std::ssize(partners_.random) < random_partners_ && !collaboration_.should_stop()) {
            partners_.random.push_back(random_solution(instance_, shared_random_));
        }
        for (auto& [number, swarm] : swarms_) {
            swarm.randomise();
        }
        refined_.clear();
        generation_ = 0;
        improved_in_ = 0;
        last_generation_ = generations_;
    }

    void step() override {
        const Time before = partners_.best.makespan;
        ++generation_;
        for (auto& [number, swarm] : swarms_) {
            if (monitor_.stopped()) {
                break;
            }
            if (generation_ > 1) {
                swarm.breed();
            }
            swarm.adopt(partners_.best.solution, 0);
            for (int index = 0; index < std::ssize(refined_); ++index) {
                swarm.adopt(refined_[index].solution, index + 1);
            }
            swarm.evaluate();
        }
        choose_partners(team_.all_gather(representatives()));
        accept_refined(team_.all_gather(refine_share()));
        if (partners_.best.makespan < before) {
            improved_in_ = generation_;
        }
        if (team_.size() > 1 && generation_ % generations_between_rebalancings == 0) {
            hand_over(owners_.rebalance(gather_work()));
        }
    }

    [[nodiscard]] bool converged() const override { return generation_ >= last_generation_; }

    /// Swarms that improved in the later half of their generations go on; others start afresh.
    void carry_on() override {
        if (2 * (generation_ - improved_in_) < generations_) {
            last_generation_ += generations_;
        } else {
            start(std::nullopt);
        }
    }

    [[nodiscard]] std::span<const Individual> population() const override {
        return {&partners_.best, 1};
    }
    void replace(int /*index*/, Individual migrant) override {
        partners_.best = std::move(migrant);
    }

private:
    /// A swarm's best member.
    struct Proposal {
        int swarm = 0;
        Swarm::Member member;
    };

    Swarm& add_swarm(int number) {
        return swarms_.try_emplace(number, parts_, number, collaboration_).first->second;
    }

    /// By swarm, since the last call.
    std::vector<std::int64_t> gather_work() {
        Team::Numbers own;
        for (auto& [number, swarm] : swarms_) {
            own.insert(own.end(), {number, swarm.take_work()});
        }
        std::vector<std::int64_t> work(swarm_count_);
        for (const Team::Numbers& message : team_.all_gather(own)) {
            for (GeneReader reader(message); !reader.done();) {
                const std::int64_t number = reader.next();
                work[number] = reader.next();
            }
        }
        return work;
    }

    /// Brings the swarms that have a new owner there.
    void hand_over(const std::vector<int>& moved) {
        if (moved.empty()) {
            return;
        }
        Team::Numbers leaving;
        for (const int number : moved) {
            if (const auto entry = swarms_.extract(number)) {
                leaving.push_back(number);
                entry.mapped().write(leaving);
            }
        }
        for (const Team::Numbers& message : team_.all_gather(leaving)) {
            for (GeneReader reader(message); !reader.done();) {
                const auto number = static_cast<int>(reader.next());
                add_swarm(number).read(reader);
                if (owners_.owner(number) != team_.rank()) {
                    swarms_.erase(number);
                }
            }
        }
    }

    /// For each swarm of this rank: its number, its best member, and random members.
    Team::Numbers representatives() {
        Team::Numbers message;
        if (monitor_.stopped()) {
            return message;
        }
        for (auto& [number, swarm] : swarms_) {
            const Swarm::Member& best = swarm.best();
            message.insert(message.end(), {number, best.fitness, best.partners});
            append_genes(message, best.genes);
            for (int count = 0; count < random_partners_; ++count) {
                append_genes(message, swarm.any().genes);
            }
        }
        return message;
    }

    void choose_partners(const std::vector<Team::Numbers>& messages) {
        if (monitor_.stopped()) {
            return;
        }
        std::vector<Solution> random = partners_.random;
        std::vector<Proposal> proposals;
        for (const Team::Numbers& message : messages) {
            for (GeneReader reader(message); !reader.done();) {
                auto& [swarm, member] = proposals.emplace_back();
                swarm = static_cast<int>(reader.next());
                member.fitness = reader.next();
                member.partners = static_cast<int>(reader.next());
                member.genes.resize(part_of(instance_, partners_.best.solution, swarm).size());
                reader.read(member.genes);
                for (Solution& solution : random) {
                    reader.read(part_of(instance_, solution, swarm));
                }
            }
        }
        merge(proposals);
        partners_.random = std::move(random);
    }

    /// Members that are each good with the old partners need not be good together. So they join
    /// the best partners one by one, the fittest first, and only where they do no harm.
    void merge(std::vector<Proposal>& proposals) {
        std::sort(proposals.begin(), proposals.end(), [](const Proposal& a, const Proposal& b) {
            return std::tie(a.member.fitness, a.swarm) < std::tie(b.member.fitness, b.swarm);
        });
        Individual& best = partners_.best;
        Solution trial;
        for (const auto& [swarm, member] : proposals) {
            if (collaboration_.should_stop()) {
                break;
            }
            const bool found_elsewhere = member.partners >= 0 && member.fitness < best.makespan;
            trial = found_elsewhere ? partners_.random[member.partners] : best.solution;
            std::copy(member.genes.begin(), member.genes.end(),
                      part_of(instance_, trial, swarm).begin());
            if (const Time tried = collaboration_.measure(trial, best.makespan);
                tried <= best.makespan) {
                best.makespan = tried;
                std::swap(best.solution, trial);
            }
        }
        collaboration_.evaluate(best);
    }

    /// Refines this rank's share of the generation's complete solutions: the best partners first,
    /// then random ones.
    Team::Numbers refine_share() {
        const std::uint64_t seed = shared_random_.next();
        Team::Numbers message;
        for (int task = team_.rank(); task < refined_count_ && !monitor_.should_stop();
             task += team_.size()) {
            Individual individual = partners_.best;
            if (task > 0 && !partners_.random.empty()) {
                individual.solution = partners_.random[(task - 1) % partners_.random.size()];
                collaboration_.evaluate(individual);
            }
            Random random(Random::derive(seed, task));
            parts_.refiner.refine(individual, generation_, random);
            message.insert(message.end(), {task, individual.strategy});
            append_genes(message, individual.solution.sequence);
            append_genes(message, individual.solution.assignment);
        }
        return message;
    }

    void accept_refined(const std::vector<Team::Numbers>& messages) {
        refined_.clear();
        if (monitor_.stopped()) {
            return;
        }
        std::map<std::int64_t, Individual> by_task;
        for (const Team::Numbers& message : messages) {
            for (GeneReader reader(message); !reader.done();) {
                Individual& individual = by_task[reader.next()] = partners_.best;
                individual.strategy = static_cast<int>(reader.next());
                reader.read(individual.solution.sequence);
                reader.read(individual.solution.assignment);
            }
        }
        for (auto& [task, individual] : by_task) {
            if (collaboration_.should_stop()) {
                return;
            }
            collaboration_.evaluate(individual);
            if (individual.makespan <= partners_.best.makespan) {
                partners_.best = individual;
            }
            refined_.push_back(std::move(individual));
        }
    }

    AlgorithmParts parts_;
    const Instance& instance_ = parts_.instance;
    Monitor& monitor_ = parts_.monitor;
    Team& team_ = parts_.team;
    Collaboration collaboration_{instance_, monitor_};
    Partners& partners_ = collaboration_.partners;
    int swarm_count_ = instance_.job_count() + 1;
    /// Every rank draws the same numbers from it.
    Random shared_random_{Random::derive(parts_.seed, swarm_count_)};
    int generations_ = parts_.parameters.integer("generations");
    int random_partners_ = parts_.parameters.integer("random_partners");
    int refined_count_ = parts_.parameters.integer("refined");

    SwarmOwners owners_{swarm_count_, team_.size()};
    /// Those of this rank, by number.
    std::map<int, Swarm> swarms_;
    std::vector<Individual> refined_;
    std::int64_t generation_ = 0;
    std::int64_t last_generation_ = 0;
    std::int64_t improved_in_ = 0;
};

} // namespace

AlgorithmInfo mscga_algorithm() {
    return {
        .name = "mscga",
        .summary = "multi-swarm collaborative genetic algorithm (Wang, Li and Li, 2021)",
        .default_refiner = "none",
        .parameters =
            {spec::count("sequence_population", 300, 2, spec::most_members,
                         "members of the sequence swarm"),
             spec::count("machine_population", 300, 2, spec::most_members,
                         "members of each job's machine swarm"),
             spec::count("generations", 200, 1, spec::most_steps, "generations in a run"),
             spec::fraction("sequence_crossover", 0.8, "probability of crossing two sequences"),
             spec::fraction("machine_crossover", 0.8,
                            "probability of crossing two machine strings"),
             spec::fraction("sequence_mutation", 0.2, "probability of mutating a sequence"),
             spec::fraction("machine_mutation", 0.2, "probability of mutating a machine string"),
             spec::fraction("swap", 0.5,
                            "probability that a sequence mutates by a swap, not by three jobs"),
             spec::count("mutated_positions", 1, 1, 1'000'000, "machines that a mutation changes"),
             spec::fraction("elite", 0.2, "share of a swarm that is kept unchanged"),
             spec::toggle("best_partners", true,
                          "1 also tries each member with the other swarms' representatives"),
             spec::count("random_partners", 8, 0, 1000,
                         "sets of random partners, of which each member tries one"),
             spec::formerly(0, spec::fraction("load_ties", 0.5,
                                              "probability that a machine swarm breaks a "
                                              "generation's ties by machine loads")),
             spec::count("refined", 4, 0, 10'000, "complete solutions refined in a generation")},
        .refiner_defaults = {{"tabu.patience", 1000}},
        .shares_one_search = true,
        .make = [](const AlgorithmParts& parts) { return std::make_unique<Mscga>(parts); }};
}

} // namespace flexshop

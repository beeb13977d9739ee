#include "algorithms/published/mscga/swarm.hpp"

#include "flexshop/search/operators.hpp"

#include <bit>
#include <cmath>
#include <string_view>
#include <tuple>
#include <unordered_map>

namespace flexshop {
namespace {

/// A parameter that the sequence swarm and the machine swarms each have their own of.
double swarm_parameter(const Parameters& parameters, int swarm, const std::string& name) {
    return parameters.real((swarm == sequence_swarm ? "sequence_" : "machine_") + name);
}

std::string_view bytes_of(const std::vector<int>& genes) {
    return {reinterpret_cast<const char*>(genes.data()), genes.size() * sizeof(int)};
}

} // namespace

std::span<int> part_of(const Instance& instance, Solution& solution, int swarm) {
    if (swarm == sequence_swarm) {
        return solution.sequence;
    }
    return std::span(solution.assignment)
        .subspan(instance.first_operation(swarm - 1), instance.job_length(swarm - 1));
}

Time Collaboration::measure(const Solution& solution, Time limit) {
    ++monitor_.report().evaluations;
    const Quality quality = decoder_.measure(solution, limit);
    if (quality < quality_of(*monitor_.best())) {
        Individual found{solution};
        decoder_.evaluate(found);
        monitor_.offer(found);
    }
    return quality.makespan;
}

Swarm::Swarm(const AlgorithmParts& parts, int index, Collaboration& collaboration)
    : instance_(parts.instance), collaboration_(collaboration), index_(index),
      random_(Random::derive(parts.seed, index)),
      size_(static_cast<int>(swarm_parameter(parts.parameters, index, "population"))),
      elites_(static_cast<int>(std::lround(parts.parameters.real("elite") * size_))),
      crossover_(swarm_parameter(parts.parameters, index, "crossover")),
      mutation_(swarm_parameter(parts.parameters, index, "mutation")),
      swap_(parts.parameters.real("swap")),
      mutated_positions_(parts.parameters.integer("mutated_positions")),
      meets_best_(parts.parameters.integer("best_partners") == 1),
      load_ties_(index == sequence_swarm ? 0 : parts.parameters.real("load_ties")) {}

void Swarm::randomise() {
    members_.clear();
    while (std::ssize(members_) < size_ && !collaboration_.should_stop()) {
        members_.push_back({index_ == sequence_swarm
                                ? random_sequence(instance_, random_)
                                : random_options(instance_, first_operation(),
                                                 instance_.job_length(index_ - 1), random_)});
    }
}

void Swarm::breed() {
    const std::size_t wanted = size_ - elites_;
    std::vector<Member> next;
    next.reserve(size_ + 1);
    while (next.size() < wanted) {
        if (collaboration_.should_stop()) {
            return;
        }
        auto& a = next.emplace_back(any()).genes;
        auto& b = next.emplace_back(any()).genes;
        if (random_.chance(crossover_)) {
            cross(a, b);
        }
        for (auto* genes : {&a, &b}) {
            if (random_.chance(mutation_)) {
                mutate(*genes);
            }
        }
    }
    // Elites go last, so that offspring win ties and the swarm drifts across plateaus.
    next.resize(wanted);
    std::move(members_.begin(), members_.begin() + elites_, std::back_inserter(next));
    members_ = std::move(next);
}

void Swarm::adopt(Solution& solution, int place) {
    if (place < size_ - elites_ && place < std::ssize(members_)) {
        const auto genes = part_of(instance_, solution, index_);
        members_[size_ - elites_ - 1 - place].genes.assign(genes.begin(), genes.end());
    }
}

void Swarm::evaluate() {
    // A machine swarm soon holds many copies, which share the fitness of the first.
    std::unordered_map<std::string_view, const Member*> scored(2 * members_.size());
    for (Member& member : members_) {
        if (collaboration_.should_stop()) {
            return;
        }
        const auto [entry, is_new] = scored.try_emplace(bytes_of(member.genes), &member);
        member.tie_break = 0;
        if (is_new) {
            score(member);
        } else {
            member.fitness = entry->second->fitness;
            member.partners = entry->second->partners;
        }
    }
    if (load_ties_ > 0 && random_.chance(load_ties_)) {
        break_ties_by_loads();
    }
    std::stable_sort(members_.begin(), members_.end(), [](const Member& a, const Member& b) {
        return std::tie(a.fitness, a.tie_break) < std::tie(b.fitness, b.tie_break);
    });
}

/// By how much the member's job raises the sum of the squared machine loads of the best partners.
void Swarm::break_ties_by_loads() {
    const auto& assignment = collaboration_.partners.best.solution.assignment;
    std::vector<Time> loads(instance_.machine_count());
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        if (instance_.job_of(operation) != index_ - 1) {
            const auto [machine, duration] = instance_.options(operation)[assignment[operation]];
            loads[machine] += duration;
        }
    }
    for (Member& member : members_) {
        const auto option_at = [&](int place) {
            return instance_.options(first_operation() + place)[member.genes[place]];
        };
        for (int place = 0; place < std::ssize(member.genes); ++place) {
            const auto [machine, duration] = option_at(place);
            member.tie_break +=
                static_cast<double>(duration) * static_cast<double>(2 * loads[machine] + duration);
            loads[machine] += duration;
        }
        for (int place = 0; place < std::ssize(member.genes); ++place) {
            loads[option_at(place).machine] -= option_at(place).duration;
        }
    }
}

void Swarm::write(Team::Numbers& message) const {
    message.insert(message.end(), {std::bit_cast<std::int64_t>(random_), std::ssize(members_)});
    for (const Member& member : members_) {
        append_genes(message, member.genes);
    }
}

void Swarm::read(GeneReader& reader) {
    random_ = std::bit_cast<Random>(reader.next());
    members_.resize(reader.next());
    for (Member& member : members_) {
        member.genes.resize(
            part_of(instance_, collaboration_.partners.best.solution, index_).size());
        reader.read(member.genes);
    }
}

void Swarm::cross(std::vector<int>& a, std::vector<int>& b) {
    if (index_ == sequence_swarm) {
        // The paper calls it POX, but in its steps the second child keeps the other jobs.
        jbx(a, b, random_job_set(instance_.job_count(), random_));
    } else {
        two_point_crossover(a, b, random_);
    }
}

void Swarm::mutate(std::vector<int>& genes) {
    if (index_ != sequence_swarm) {
        redraw_machines(instance_, first_operation(), genes, mutated_positions_, random_);
    } else if (random_.chance(swap_)) {
        swap_entries(genes, random_);
    } else {
        choose_best_order_of_three(genes);
    }
}

void Swarm::choose_best_order_of_three(std::vector<int>& genes) {
    const auto places = three_job_places(instance_, genes, random_);
    if (!places) {
        swap_entries(genes, random_);
        return;
    }
    Time best = Quality::unbounded;
    int best_order = 1;
    for (int order = 1; order < three_job_orders && !collaboration_.should_stop(); ++order) {
        std::vector<int> neighbour = genes;
        reorder_three(neighbour, *places, order);
        const Time makespan = measure_with(collaboration_.partners.best.solution, neighbour, best);
        if (makespan < best) {
            best = makespan;
            best_order = order;
        }
    }
    reorder_three(genes, *places, best_order);
}

/// The better of the member's results with the best partners and with random ones.
void Swarm::score(Member& member) {
    Partners& partners = collaboration_.partners;
    member.fitness = Quality::unbounded;
    member.partners = -1;
    if (meets_best_ || partners.random.empty()) {
        member.fitness = measure_with(partners.best.solution, member.genes, Quality::unbounded);
    }
    if (!partners.random.empty()) {
        const int drawn = random_.below(partners.random.size());
        const Time makespan = measure_with(partners.random[drawn], member.genes, member.fitness);
        if (makespan < member.fitness) {
            member.fitness = makespan;
            member.partners = drawn;
        }
    }
}

Time Swarm::measure_with(Solution& partners, std::vector<int>& genes, Time limit) {
    ++work_;
    const auto part = part_of(instance_, partners, index_);
    std::swap_ranges(part.begin(), part.end(), genes.begin());
    const Time makespan = collaboration_.measure(partners, limit);
    std::swap_ranges(part.begin(), part.end(), genes.begin());
    return makespan;
}

} // namespace flexshop

#include "flexshop/search/decoder.hpp"

#include "search/constrained/timing.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace flexshop {

Decoder::Decoder(const Instance& instance)
    : instance_(instance), next_operation_(instance.job_count()), job_free_(instance.job_count()),
      machine_free_(instance.machine_count()),
      timing_(instance.is_plain() ? nullptr : std::make_shared<Timing>(instance)) {}

template <class Visit> void Decoder::decode(const Solution& solution, Visit visit) {
    for (int job = 0; job < instance_.job_count(); ++job) {
        next_operation_[job] = instance_.first_operation(job);
        job_free_[job] = 0;
    }
    std::fill(machine_free_.begin(), machine_free_.end(), 0);
    for (const int job : solution.sequence) {
        const int operation = next_operation_[job]++;
        const auto [machine, duration] =
            instance_.options(operation)[solution.assignment[operation]];
        const Time start = std::max(job_free_[job], machine_free_[machine]);
        job_free_[job] = machine_free_[machine] = start + duration;
        visit(operation, Placement{machine, start, start + duration});
    }
}

void Decoder::evaluate(Individual& individual) {
    if (timing_) {
        timing_->evaluate(individual);
        return;
    }
    Time workload = 0;
    decode(individual.solution, [&](int /*operation*/, const Placement& placed) {
        workload += placed.end - placed.start;
    });
    individual.workload = workload;
    individual.makespan = *std::max_element(job_free_.begin(), job_free_.end());
}

Schedule Decoder::schedule(const Solution& solution) {
    if (timing_) {
        return timing_->schedule(solution);
    }
    Schedule schedule(instance_.operation_count());
    decode(solution, [&](int operation, const Placement& placed) { schedule[operation] = placed; });
    return schedule;
}

Solution encode(const Instance& instance, const Schedule& schedule) {
    Solution solution;
    solution.sequence.resize(schedule.size());
    std::iota(solution.sequence.begin(), solution.sequence.end(), 0);
    // The end and the index put operations of no duration in a feasible order.
    std::sort(solution.sequence.begin(), solution.sequence.end(), [&](int a, int b) {
        return std::tie(schedule[a].start, schedule[a].end, a) <
               std::tie(schedule[b].start, schedule[b].end, b);
    });
    if (instance.is_plain()) {
        for (int& entry : solution.sequence) {
            entry = instance.job_of(entry);
        }
    } else {
        // In a graph, an operation of no duration may come before one with a lower index.
        std::vector<double> turns(schedule.size());
        for (int turn = 0; turn < instance.operation_count(); ++turn) {
            turns[solution.sequence[turn]] = turn;
        }
        solution.sequence = feasible_order(Timing(instance), turns);
    }
    solution.assignment.reserve(schedule.size());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        solution.assignment.push_back(instance.find_option(operation, schedule[operation].machine));
    }
    return solution;
}

} // namespace flexshop

#include "prover/neighbourhoods.hpp"

#include <algorithm>
#include <numeric>

namespace flexshop::prover {
namespace {

constexpr struct NeighbourhoodTuning {
    /// Machines and jobs have the other chances in equal parts.
    double window_chance = 0.6;
    double growth = 1.05;
    double shrinking = 0.9;
    double least_share = 0.005;
    int first_conflicts = 50;
    int failures_for_a_conflict = 8;
} freeing;

} // namespace

std::vector<char> Neighbourhoods::choose(const Instance& instance, const Schedule& schedule,
                                         Random& random) {
    kind_ = random.chance(freeing.window_chance) ? Kind::window
            : random.chance(0.5)                 ? Kind::machines
                                                 : Kind::jobs;
    const int count = instance.operation_count();
    std::vector<Time> ranks(std::max(instance.machine_count(), instance.job_count()));
    std::iota(ranks.begin(), ranks.end(), 0);
    random.shuffle(ranks);
    const auto key = [&](int operation) {
        const auto& [machine, start, end] = schedule[operation];
        return kind_ == Kind::window
                   ? start + end
                   : ranks[kind_ == Kind::machines ? machine : instance.job_of(operation)];
    };
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, key);

    const int size =
        std::clamp(static_cast<int>(shares_.at(static_cast<int>(kind_)) * count), 1, count);
    // Windows may overhang, so that the ends of the schedule are freed as often as its middle.
    const int first = kind_ == Kind::window
                          ? std::clamp(random.between(-size / 2, count - size / 2), 0, count - size)
                          : 0;
    std::vector<char> is_free(count);
    for (int turn = first; turn < first + size; ++turn) {
        is_free[order[turn]] = 1;
    }
    return is_free;
}

void Neighbourhoods::note_outcome(bool exhausted) {
    double& share = shares_.at(static_cast<int>(kind_));
    share = std::clamp(share * (exhausted ? freeing.growth : freeing.shrinking),
                       freeing.least_share, 1.0);
    ++failures_;
}

int Neighbourhoods::conflicts() const {
    return freeing.first_conflicts + failures_ / freeing.failures_for_a_conflict;
}

} // namespace flexshop::prover

#include "flexshop/search/gap_decoder.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <tuple>
#include <utility>

namespace flexshop {

GapDecoder::GapDecoder(const Instance& instance)
    : instance_(instance), lanes_(instance.machine_count()), next_operation_(instance.job_count()),
      job_free_(instance.job_count()), remaining_(instance.operation_count()),
      starts_(instance.operation_count()), sorted_(instance.operation_count()) {
    // Placing an operation adds one gap at most.
    std::vector<int> gap_counts(lanes_.size());
    for (int operation = instance.operation_count() - 1; operation >= 0; --operation) {
        for (const auto& [machine, duration] : instance.options(operation)) {
            lanes_[machine].shortest = std::min(lanes_[machine].shortest, duration);
            ++gap_counts[machine];
        }
        if (instance.index_in_job(operation) > 0) {
            remaining_[operation - 1] =
                remaining_[operation] + instance.shortest_duration(operation);
        }
    }
    int size = 0;
    for (std::size_t machine = 0; machine < lanes_.size(); ++machine) {
        lanes_[machine].first = size;
        size += 1 + gap_counts[machine];
    }
    gaps_.resize(size);
}

inline GapDecoder::Slot GapDecoder::earliest_slot(const Lane& lane, Time ready,
                                                  Time duration) const {
    Slot slot{std::max(ready, lane.free), 0};
    for (int gap = lane.last; gaps_[gap].end >= ready + duration; --gap) {
        const Time start = std::max(ready, gaps_[gap].begin);
        const bool fits = start + duration <= gaps_[gap].end;
        slot.start = fits ? start : slot.start;
        slot.gap = fits ? gap : slot.gap;
    }
    return slot;
}

inline void GapDecoder::occupy(Lane& lane, Slot slot, Time duration) {
    const Time end = slot.start + duration;
    if (slot.gap == 0) {
        gaps_[lane.last + 1] = {lane.free, slot.start};
        lane.last += static_cast<int>(slot.start - lane.free >= lane.shortest);
        lane.free = end;
        return;
    }
    const auto gap = gaps_.begin() + slot.gap;
    const auto past = gaps_.begin() + lane.last + 1;
    const bool room_before = slot.start - gap->begin >= lane.shortest;
    const bool room_after = gap->end - end >= lane.shortest;
    if (room_before && room_after) {
        std::copy_backward(gap, past, past + 1);
        ++lane.last;
        gap[0].end = slot.start;
        gap[1].begin = end;
    } else if (room_before) {
        gap->end = slot.start;
    } else if (room_after) {
        gap->begin = end;
    } else {
        std::copy(gap + 1, past, gap);
        --lane.last;
    }
}

template <class Choose>
Quality GapDecoder::decode(const Solution& solution, Time limit, Choose choose) {
    for (int job = 0; job < instance_.job_count(); ++job) {
        next_operation_[job] = instance_.first_operation(job);
        job_free_[job] = 0;
    }
    for (Lane& lane : lanes_) {
        lane.free = 0;
        lane.last = lane.first;
    }
    Time workload = 0;
    Start* record = starts_.data();
    for (const int job : solution.sequence) {
        const int operation = next_operation_[job]++;
        const Time ready = job_free_[job];
        const auto [machine, duration] = instance_.options(operation)[choose(operation, ready)];
        const Slot slot = earliest_slot(lanes_[machine], ready, duration);
        if (slot.start + duration + remaining_[operation] > limit) {
            return {};
        }
        occupy(lanes_[machine], slot, duration);
        job_free_[job] = slot.start + duration;
        workload += duration;
        // Of two operations that start together, one of no duration must come first.
        *record++ = {static_cast<std::uint64_t>(2 * slot.start + (duration > 0 ? 1 : 0)), job};
    }
    return {*std::max_element(job_free_.begin(), job_free_.end()), workload};
}

/// A radix sort of the starts: it is stable, which keeps each job's operations in order.
void GapDecoder::adopt(Quality quality, Individual& individual) {
    constexpr unsigned widest_digit = 9;
    const unsigned bits = std::bit_width(static_cast<std::uint64_t>(2 * quality.makespan + 1));
    const unsigned passes = (bits + widest_digit - 1) / widest_digit;
    const unsigned width = (bits + passes - 1) / passes;
    const unsigned digits = 1U << width;
    std::array<int, 1U << widest_digit> places;
    for (unsigned shift = 0; shift < bits; shift += width) {
        std::fill_n(places.begin(), digits, 0);
        for (const Start& start : starts_) {
            ++places[(start.key >> shift) & (digits - 1)];
        }
        std::exclusive_scan(places.begin(), places.begin() + digits, places.begin(), 0);
        for (const Start& start : starts_) {
            sorted_[places[(start.key >> shift) & (digits - 1)]++] = start;
        }
        starts_.swap(sorted_);
    }
    std::transform(starts_.begin(), starts_.end(), individual.solution.sequence.begin(),
                   [](const Start& start) { return start.job; });
    individual.makespan = quality.makespan;
    individual.workload = quality.workload;
}

Quality GapDecoder::measure(const Solution& solution, Time limit) {
    return decode(solution, limit,
                  [&](int operation, Time /*ready*/) { return solution.assignment[operation]; });
}

void GapDecoder::evaluate(Individual& individual) {
    adopt(measure(individual.solution), individual);
}

void GapDecoder::assign_earliest_finish(Individual& individual) {
    const auto earliest_finish = [&](int operation, Time ready) {
        const auto options = instance_.options(operation);
        const auto finish = [&](const Option& option) {
            const Slot slot = earliest_slot(lanes_[option.machine], ready, option.duration);
            return std::pair(slot.start + option.duration, option.duration);
        };
        int& chosen = individual.solution.assignment[operation];
        auto best = finish(options[chosen]);
        for (int index = 0; index < std::ssize(options); ++index) {
            if (ready + options[index].duration > best.first) {
                continue;
            }
            if (const auto candidate = finish(options[index]); candidate < best) {
                best = candidate;
                chosen = index;
            }
        }
        return chosen;
    };
    adopt(decode(individual.solution, Quality::unbounded, earliest_finish), individual);
}

} // namespace flexshop

#pragma once

#include "flexshop/search/individual.hpp"

#include <compare>
#include <cstdint>
#include <limits>
#include <vector>

namespace flexshop {

/// What is_better compares.
struct Quality {
    static constexpr Time unbounded = std::numeric_limits<Time>::max();

    Time makespan = unbounded;
    Time workload = unbounded;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of `<=> 0` for a pointer.
    friend std::strong_ordering operator<=>(const Quality&, const Quality&) = default;
};

[[nodiscard]] inline Quality quality_of(const Individual& individual) {
    return {individual.makespan, individual.workload};
}

/// Active decoding: each operation, in sequence order, takes the earliest idle time on its machine
/// that is long enough. Keeps its buffers between calls. Solutions must be valid.
class GapDecoder {
public:
    explicit GapDecoder(const Instance& instance);

    /// The quality of the active schedule, or the worst of all if its makespan exceeds `limit`.
    [[nodiscard]] Quality measure(const Solution& solution, Time limit = Quality::unbounded);
    /// Sets the makespan and workload, and reorders the sequence by start time, after which
    /// Decoder gives the same schedule.
    void evaluate(Individual& individual);
    /// Like evaluate, but gives each operation in turn the machine on which it ends earliest.
    /// Ties go to the shorter duration, then to the machine that the operation has.
    void assign_earliest_finish(Individual& individual);

private:
    struct Gap {
        Time begin = -1;
        Time end = -1;
    };
    /// One machine. Its gaps are gaps_[first + 1] to gaps_[last]; gaps_[first] ends any search.
    struct Lane {
        Time free = 0;
        /// Shorter gaps fit no operation and are not kept.
        Time shortest = Quality::unbounded;
        int first = 0;
        int last = 0;
    };
    /// A start in gaps_[gap], or after the machine's last operation if `gap` is 0.
    struct Slot {
        Time start = 0;
        int gap = 0;
    };
    struct Start {
        std::uint64_t key = 0;
        int job = 0;
    };

    [[nodiscard]] Slot earliest_slot(const Lane& lane, Time ready, Time duration) const;
    void occupy(Lane& lane, Slot slot, Time duration);
    template <class Choose> Quality decode(const Solution& solution, Time limit, Choose choose);
    void adopt(Quality quality, Individual& individual);

    const Instance& instance_;
    std::vector<Lane> lanes_;
    std::vector<Gap> gaps_;
    std::vector<int> next_operation_;
    std::vector<Time> job_free_;
    /// The least time that its job needs after each operation.
    std::vector<Time> remaining_;
    std::vector<Start> starts_;
    std::vector<Start> sorted_;
};

} // namespace flexshop

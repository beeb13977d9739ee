#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace flexshop::checker {

/// A statement about a schedule, or its negation.
struct Claim {
    enum class Kind : std::uint8_t { start, end, length, option, order };

    /// The operation's start, end or length is above `value`; or it takes its option number
    /// `value`; or it goes before the operation `value`.
    Kind kind = Kind::start;
    int operation = 0;
    Time value = 0;
    bool affirmed = true;

    [[nodiscard]] Claim negated() const { return {kind, operation, value, !affirmed}; }
};

/// Machines, each with its price.
using Prices = std::vector<std::pair<int, Time>>;

/// What is known of every schedule of a plain shop that meets some assumptions.
class Facts {
public:
    explicit Facts(const Instance& instance);

    /// Those that any operation can use count from 0, in their order.
    [[nodiscard]] int machine_count() const { return static_cast<int>(candidates_.size()); }
    /// Whether no schedule meets the assumptions.
    [[nodiscard]] bool contradictory() const { return contradictory_; }
    [[nodiscard]] bool excludes(const Claim& claim) const;

    void assume(const Claim& claim);
    /// Applies the basic rules until nothing changes. Without `along_jobs`, an operation does not
    /// move its job's others, which is quicker.
    void conclude(bool along_jobs);
    /// Whether the operations on `machine` cannot all fit into their windows.
    [[nodiscard]] bool overloads(int machine);
    /// Whether the cheapest work costs more than the time that the machines have for it.
    [[nodiscard]] bool exceeds(const Prices& prices) const;

    /// Only after `conclude`, and without a contradiction.
    [[nodiscard]] std::size_t mark() const { return changes_.size(); }
    void retract(std::size_t mark);
    /// Nothing that is known now will be retracted.
    void keep() { changes_.clear(); }

private:
    /// A lower bound; upper ones are those of negatives. It has come along `steps` inequalities.
    struct Bound {
        Time value = 0;
        std::int64_t steps = 0;
    };
    struct Change {
        /// A bound with what it was; or, if negative, ~operation, which got one more order.
        int index = 0;
        Bound before;
    };
    enum Slot : std::uint8_t { start, minus_start, end, minus_end, length, minus_length, slots };

    [[nodiscard]] int at(int operation, int slot) const { return first_bound_[operation] + slot; }
    [[nodiscard]] Time low(int operation, int slot) const {
        return bounds_[at(operation, slot)].value;
    }
    /// After the slots, an operation has a bound for each option: 1 once that is closed.
    [[nodiscard]] bool is_open(int operation, int option) const {
        return low(operation, slots + option) == 0;
    }
    /// And one more: its machine, or -1 while it has a choice.
    [[nodiscard]] int machine_of(int operation) const {
        return static_cast<int>(bounds_[first_bound_[operation + 1] - 1].value);
    }
    [[nodiscard]] bool meet(int one, int other) const {
        return machine_of(one) >= 0 && machine_of(one) == machine_of(other);
    }
    [[nodiscard]] bool cannot_precede(int first, int second) const;

    void raise(int operation, int slot, Time value, std::int64_t steps = 0);
    /// The slot is at least another bound plus `gap`.
    void follow(int operation, int slot, int source, Time gap);
    void put_before(int first, int second);
    void match_options(int operation);
    void apply_rules(int operation, bool along_jobs);

    const Instance& instance_;
    std::vector<int> machine_numbers_;
    /// By machine: the operations that have it among their options.
    std::vector<std::vector<int>> candidates_;
    std::vector<int> first_bound_{0};
    std::vector<Bound> bounds_;
    /// By operation: the assumed orders that name it.
    std::vector<std::vector<Claim>> orders_;
    std::vector<Change> changes_;
    std::deque<int> pending_;
    std::vector<char> is_pending_;
    bool contradictory_ = false;
    std::vector<int> present_;
};

} // namespace flexshop::checker

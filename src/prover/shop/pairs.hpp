#pragma once

#include "prover/shop/precedences.hpp"
#include "prover/shop/setups.hpp"
#include "prover/shop/variables.hpp"

#include <array>
#include <unordered_map>

namespace flexshop::prover {

/// The Booleans that say which of two operations goes first. They are made when first needed, and
/// act only while both operations are on one machine.
class Pairs {
public:
    struct Pair {
        /// Where the operations last met, in the order of their numbers.
        std::array<int, 2> tasks{};
        /// For each: it ends, and `gap` passes, before the other starts. These are one Boolean and
        /// its negation if the operations always share a machine.
        std::array<Literal, 2> first;
        std::array<int, 2> gap{};
        bool active = false;

        /// The operation that goes first if the Boolean of `literal` is 1.
        [[nodiscard]] int which_is_first_in(Literal literal) const {
            return variable_of(literal.side) == variable_of(first[0].side) ? 0 : 1;
        }
    };

    Pairs(Trail& trail, Variables& variables, Precedences& precedences, const Setups& setups)
        : trail_(trail), variables_(variables), precedences_(precedences), setups_(setups) {}

    /// The pair of two tasks on one machine. Machines without setups share it.
    [[nodiscard]] int find_or_add(int task, int other);
    /// Says that `task` goes before `other`.
    [[nodiscard]] Literal before(int task, int other) {
        return pairs_[find_or_add(task, other)].first[task < other ? 0 : 1];
    }
    [[nodiscard]] const Pair& operator[](int pair) const { return pairs_[pair]; }
    [[nodiscard]] int size() const { return static_cast<int>(pairs_.size()); }

    /// Puts the pair of two present tasks to work, and returns it.
    int activate(int task, int other);
    /// Draws the conclusions from an active pair's Booleans and times. False on a conflict.
    [[nodiscard]] bool propagate(int index);
    /// Deactivates the pairs that were activated above the trail's level.
    void backtrack();

private:
    Trail& trail_;
    Variables& variables_;
    Precedences& precedences_;
    const Setups& setups_;
    std::vector<Pair> pairs_;
    std::unordered_map<std::int64_t, int> by_key_;
    /// Pairs with the level of their activation.
    std::vector<std::pair<int, int>> activated_;
};

} // namespace flexshop::prover

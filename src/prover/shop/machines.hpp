#pragma once

#include "prover/shop/precedences.hpp"
#include "prover/shop/variables.hpp"

#include <array>
#include <deque>

namespace flexshop::prover {

/// The rules that follow from the work that a machine must fit into a window of time. Each is
/// written for starts, and serves the ends in a mirror of time.
class Machines {
public:
    Machines(Trail& trail, const Variables& variables, const Precedences& precedences)
        : trail_(trail), variables_(variables), precedences_(precedences) {}

    /// Once the tasks exist. Without `has_pairs`, times alone show which task precedes another.
    void build(int machine_count, bool has_pairs);

    /// For a task that has become present.
    void place(int task);
    /// The task of an operation that has been placed, or -1.
    [[nodiscard]] int placed(int operation) const { return placed_[operation]; }
    /// Takes off the tasks that were placed above the trail's level.
    void backtrack();
    template <class Visit> void each_placed(int machine, Visit visit) const {
        for (const Item& item : machines_[machine].placed[0]) {
            visit(item.task);
        }
    }

    /// For an operation whose start, in that direction of time, has moved.
    void wake(int operation, int direction);
    [[nodiscard]] bool has_stale() const { return !stale_[0].empty() || !stale_[1].empty(); }
    /// Applies the rules to one machine that is stale. False on a conflict.
    [[nodiscard]] bool propagate();

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// A task as one direction of time sees it.
    struct Item {
        int early = 0;
        int late = 0;
        int duration = 0;
        int task = 0;
        Point start;
        Point end;
    };
    struct Machine {
        /// In time and in its mirror, each by earliest start as last seen.
        std::array<std::vector<Item>, 2> placed;
        /// All tasks that had a choice, likewise.
        std::vector<Item> optional;
        /// Whether it waits in each of stale_.
        std::array<bool, 2> stale{};
        /// By direction.
        std::array<bool, 2> moved{};
    };

    void make_stale(int machine, int queue);
    [[nodiscard]] Item item_of(int task, bool mirrored) const;
    void refresh(std::vector<Item>& items);
    [[nodiscard]] bool find_edges(int machine, int direction);
    [[nodiscard]] bool add_up_predecessors(int machine, int direction);
    [[nodiscard]] bool detect_predecessors(int machine, int direction);
    void rule_out_tasks(int machine);
    [[nodiscard]] bool rule_out_if_squeezed(const Item& candidate, int machine);

    /// Collects in chosen_ the fewest last items that are `included` and that, with `extra` if it
    /// is given, cannot end before `end`. Returns their work, and that of `extra`.
    template <class Included>
    int choose(const std::vector<Item>& items, int end, const Item* extra, Included included);
    void store_starts(int early);
    void store_presence();
    /// Stores that the placed tasks that end by `late`, and `extra`, cannot end before `end`.
    void store_overload(const std::vector<Item>& items, int late, int end, const Item* extra);

    Trail& trail_;
    const Variables& variables_;
    const Precedences& precedences_;
    bool has_pairs_ = true;
    std::vector<Machine> machines_;
    std::vector<int> placed_;
    /// Tasks with the level of their placing.
    std::vector<std::pair<int, int>> placings_;
    /// The machines to check for their placed tasks, and then those for their optional ones.
    std::array<std::deque<int>, 2> stale_;

    /// By side, for add_up_predecessors.
    std::vector<int> reach_;
    std::vector<Literal> guards_;
    std::vector<const Item*> chosen_;
    std::vector<const Item*> candidates_;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

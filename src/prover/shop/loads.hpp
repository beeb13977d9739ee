#pragma once

#include "prover/learning/trail.hpp"
#include "prover/shop/variables.hpp"

#include <vector>

namespace flexshop::prover {

/// The work on each machine fits between the first start and the last end of the tasks that it may
/// get. Weighing machines by prices and adding up gives one inequality for a group of them, in
/// which each operation counts at its cheapest.
class Loads {
public:
    /// Machines that are joined by the options of operations, and those operations.
    struct Group {
        std::vector<int> machines;
        std::vector<int> operations;
    };

    Loads(Trail& trail, const Variables& variables) : trail_(trail), variables_(variables) {}

    /// At level 0: finds the groups whose inequality is tight enough to pay, and their prices.
    void choose_prices(int machine_count);
    /// How often they have been chosen.
    [[nodiscard]] int pricings() const { return pricings_; }
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
    [[nodiscard]] int price(int machine) const { return prices_[machine]; }

    /// False on a conflict.
    [[nodiscard]] bool propagate();
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Window {
        int first = 0;
        int last = 0;
    };

    [[nodiscard]] std::vector<Group> find_groups() const;
    [[nodiscard]] bool fit_prices(const Group& group);
    [[nodiscard]] std::int64_t cost(const Task& task) const {
        return std::int64_t{prices_[task.machine]} * task.duration;
    }
    /// Fills windows_ and cheapest_, and returns the priced time to spare.
    std::int64_t measure(const Group& group);
    /// What `measure` has relied on, less what costs no more than `excess` to do without.
    [[nodiscard]] Reason explain(const Group& group, std::int64_t excess, const Task* ruled_out);

    Trail& trail_;
    const Variables& variables_;
    std::vector<Group> groups_;
    /// By machine.
    std::vector<int> prices_;
    std::vector<Window> windows_;
    /// By operation.
    std::vector<const Task*> cheapest_;
    int pricings_ = 0;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover

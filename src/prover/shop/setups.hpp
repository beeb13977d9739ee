#pragma once

#include "flexshop/model/instance.hpp"
#include "prover/shop/variables.hpp"

#include <vector>

namespace flexshop::prover {

/// The least time between two operations on a machine, whatever runs between them. That is their
/// setup, unless a detour through other operations is quicker.
class Setups {
public:
    explicit Setups(const Instance& instance);

    [[nodiscard]] bool exist_on(int machine) const { return !tables_[machine].families.empty(); }
    [[nodiscard]] int least_gap(const Task& earlier, const Task& later) const {
        return exist_on(earlier.machine) ? least_gap(family_of(earlier), later) : 0;
    }
    [[nodiscard]] int least_gap(int earlier_family, const Task& later) const;
    [[nodiscard]] int family_of(const Task& task) const {
        return instance_.operation_terms(task.operation).family;
    }

private:
    struct Table {
        /// Those that the machine's setups name, in order.
        std::vector<int> families;
        /// A square of them. Without one, every gap counts as 0.
        std::vector<int> gaps;

        /// The number of families, for one that is not among them.
        [[nodiscard]] std::size_t index_of(int family) const;
    };

    const Instance& instance_;
    /// By machine.
    std::vector<Table> tables_;
};

} // namespace flexshop::prover

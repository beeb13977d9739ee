#pragma once

#include "flexshop/search/random.hpp"
#include "prover/shop/model.hpp"

#include <array>

namespace flexshop::prover {

/// Chooses the parts of a schedule to solve afresh, at a size that can just be solved.
class Neighbourhoods {
public:
    /// By operation, whether it is free.
    [[nodiscard]] std::vector<char> choose(const Instance& instance, const Schedule& schedule,
                                           Random& random);
    /// The last one had no better schedule, or was too large to tell.
    void note_outcome(bool exhausted);
    /// How many a neighbourhood may take. They grow as failures add up.
    [[nodiscard]] int conflicts() const;

private:
    enum class Kind : std::uint8_t { window, machines, jobs };

    /// By kind: the share of the operations that is freed.
    std::array<double, 3> shares_{0.2, 0.2, 0.2};
    Kind kind_ = Kind::window;
    int failures_ = 0;
};

} // namespace flexshop::prover

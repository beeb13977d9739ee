#pragma once

#include <cstdint>
#include <vector>

namespace flexshop {

/// The ranks of one run, as an algorithm sees them. The base class is a team of one.
class Team {
public:
    using Numbers = std::vector<std::int64_t>;

    virtual ~Team() = default;

    [[nodiscard]] virtual int rank() const { return 0; }
    [[nodiscard]] virtual int size() const { return 1; }

    /// Every rank's `numbers`, by rank. Only for algorithms that share one search. The ranks enter
    /// start, step and carry_on together, and in each must make the same calls, also after their
    /// monitor says stop: that can happen on one rank before the others.
    [[nodiscard]] virtual std::vector<Numbers> all_gather(const Numbers& numbers) {
        return {numbers};
    }
};

} // namespace flexshop

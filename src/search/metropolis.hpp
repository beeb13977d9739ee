#pragma once

#include "flexshop/search/random.hpp"

#include <array>
#include <cmath>

namespace flexshop {

/// How much worse a move may be under Metropolis's rule, at a temperature of 1. It draws from a
/// table, as a logarithm would cost more than the move.
class MetropolisThreshold {
public:
    [[nodiscard]] double operator()(Random& random) const { return values_[random.below(size)]; }

private:
    static constexpr int size = 1024;
    using Table = std::array<float, size>;

    static const Table& table() {
        static const Table quantiles = [] {
            Table made{};
            for (int index = 0; index < size; ++index) {
                made.at(index) = static_cast<float>(-std::log((index + 0.5) / size));
            }
            return made;
        }();
        return quantiles;
    }

    const float* values_ = table().data();
};

} // namespace flexshop

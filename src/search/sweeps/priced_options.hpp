#pragma once

#include "flexshop/model/instance.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// Each operation's cheapest options, where an option costs its duration at its machine's price.
class PricedOptions {
public:
    struct Entry {
        int machine;
        /// The index into Instance::options.
        int option;
        float duration;
        float cost;
    };

    PricedOptions(const Instance& instance, std::span<const double> prices);

    /// Whether no operation has a choice; `of` must not be called then.
    [[nodiscard]] bool empty() const { return entries_.empty(); }
    /// Cheapest first.
    [[nodiscard]] std::span<const Entry> of(int operation) const {
        return {entries_.data() + begin_[operation], entries_.data() + begin_[operation + 1]};
    }
    [[nodiscard]] float cost(int machine, float duration) const {
        return prices_[machine] * duration;
    }

private:
    std::vector<float> prices_;
    std::vector<int> begin_{0};
    std::vector<Entry> entries_;
};

} // namespace flexshop

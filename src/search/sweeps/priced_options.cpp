#include "search/sweeps/priced_options.hpp"

#include "flexshop/search/random.hpp"
#include "search/shape.hpp"

#include <algorithm>

namespace flexshop {
namespace {

constexpr struct PricedOptionsTuning {
    std::size_t most_options = 12;
    /// A machine with time to spare still delays its jobs.
    double least_price = 0.3;
} pricing;

} // namespace

PricedOptions::PricedOptions(const Instance& instance, std::span<const double> prices) {
    if (!is_flexible(instance)) {
        return;
    }
    for (const double price : prices) {
        prices_.push_back(static_cast<float>(std::max(price, pricing.least_price)));
    }
    std::vector<Entry> all;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        all.clear();
        for (const Option& option : instance.options(operation)) {
            const auto duration = static_cast<float>(option.duration);
            all.push_back({option.machine, static_cast<int>(all.size()), duration,
                           cost(option.machine, duration)});
        }
        // Ties must not favour the same machines for every operation.
        Random(operation).shuffle(all);
        std::stable_sort(all.begin(), all.end(),
                         [](const Entry& a, const Entry& b) { return a.cost < b.cost; });
        all.resize(std::min(all.size(), pricing.most_options));
        entries_.insert(entries_.end(), all.begin(), all.end());
        begin_.push_back(static_cast<int>(entries_.size()));
    }
}

} // namespace flexshop

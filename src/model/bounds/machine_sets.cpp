#include "model/bounds/bounds.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace flexshop::bounds {
namespace {

constexpr std::int64_t most_subset_tests = 1'000'000;

/// If k machines share `operations`, each waits for its first one and is followed by the tail of
/// its last. The bound is the least over k.
Time shared_work_bound(const Instance& instance, const Margins& margins,
                       const std::vector<int>& operations, std::size_t machines) {
    std::vector<Time> heads;
    std::vector<Time> tails;
    Time work = 0;
    for (const int operation : operations) {
        heads.push_back(margins.head[operation]);
        tails.push_back(margins.tail[operation]);
        work += instance.shortest_duration(operation);
    }
    const int most_in_use = static_cast<int>(std::min(machines, operations.size()));
    std::partial_sort(heads.begin(), heads.begin() + most_in_use, heads.end());
    std::partial_sort(tails.begin(), tails.begin() + most_in_use, tails.end());

    Time bound = std::numeric_limits<Time>::max();
    for (int in_use = 1; in_use <= most_in_use; ++in_use) {
        // The cap only weakens the bound, and keeps a million long margins from overflowing.
        work = std::min(work + heads[in_use - 1] + tails[in_use - 1], Time{1} << 62);
        bound = std::min(bound, (work + in_use - 1) / in_use);
    }
    return bound;
}

/// Orders by the number of eligible machines, then by the machines.
bool has_smaller_set(const Instance& instance, int a, int b) {
    const auto first = instance.options(a);
    const auto second = instance.options(b);
    if (first.size() != second.size()) {
        return first.size() < second.size();
    }
    return std::lexicographical_compare(
        first.begin(), first.end(), second.begin(), second.end(),
        [](const Option& x, const Option& y) { return x.machine < y.machine; });
}

} // namespace

Time machine_set_bound(const Instance& instance, const Margins& margins) {
    std::vector<int> operations(instance.operation_count());
    std::iota(operations.begin(), operations.end(), 0);
    Time bound = shared_work_bound(instance, margins, operations, instance.machine_count());

    const auto smaller = [&](int a, int b) { return has_smaller_set(instance, a, b); };
    std::sort(operations.begin(), operations.end(), smaller);
    std::vector<int> set_holding(instance.machine_count(), -1);
    std::vector<int> confined;
    std::int64_t tests = 0;
    for (auto next = operations.begin(); next != operations.end() && tests < most_subset_tests;) {
        const int example = *next;
        next = std::upper_bound(next, operations.end(), example, smaller);
        for (const Option& option : instance.options(example)) {
            set_holding[option.machine] = example;
        }
        confined.clear();
        std::copy_if(operations.begin(), next, std::back_inserter(confined), [&](int operation) {
            const auto options = instance.options(operation);
            return std::all_of(options.begin(), options.end(), [&](const Option& option) {
                ++tests;
                return set_holding[option.machine] == example;
            });
        });
        bound = std::max(bound, shared_work_bound(instance, margins, confined,
                                                  instance.options(example).size()));
    }
    return bound;
}

} // namespace flexshop::bounds

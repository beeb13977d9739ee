#include "model/bounds/bounds.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace flexshop::bounds {
namespace {

constexpr std::int64_t most_subset_tests = 1'000'000;

/// If k machines share `operations`, each waits for its first one and is followed by the tail of
/// its last. The bound is the least over k.
Time shared_work_bound(const Instance& instance, const Margins& margins,
                       const std::vector<int>& operations, std::size_t machines) {
    std::vector<Time> heads;
    std::vector<Time> tails;
    heads.reserve(operations.size());
    tails.reserve(operations.size());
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

/// The same for each single machine, in one pass.
Time single_machine_bound(const Instance& instance, const Margins& margins) {
    struct Load {
        Time head = limits::max_horizon;
        Time work = 0;
        Time tail = limits::max_horizon;
    };
    std::vector<Load> loads(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (const auto options = instance.options(operation); options.size() == 1) {
            Load& load = loads[options.front().machine];
            load.head = std::min(load.head, margins.head[operation]);
            load.work += options.front().duration;
            load.tail = std::min(load.tail, margins.tail[operation]);
        }
    }
    Time bound = 0;
    for (const Load& load : loads) {
        bound = std::max(bound, load.work > 0 ? load.head + load.work + load.tail : 0);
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

/// The operations with a choice of machines, in the order of has_smaller_set.
std::vector<int> flexible_operations_by_set(const Instance& instance) {
    // The size and the first two machines settle most comparisons, without a look at the options.
    std::vector<std::pair<std::int64_t, int>> keyed;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (const auto options = instance.options(operation); options.size() > 1) {
            constexpr std::int64_t base = limits::max_machines;
            keyed.emplace_back((std::ssize(options) * base + options[0].machine) * base +
                                   options[1].machine,
                               operation);
        }
    }
    std::sort(keyed.begin(), keyed.end(), [&](const auto& a, const auto& b) {
        return a.first != b.first ? a.first < b.first
                                  : has_smaller_set(instance, a.second, b.second);
    });
    std::vector<int> operations(keyed.size());
    std::transform(keyed.begin(), keyed.end(), operations.begin(),
                   [](const auto& entry) { return entry.second; });
    return operations;
}

} // namespace

Time machine_set_bound(const Instance& instance, const Margins& margins) {
    std::vector<int> operations(instance.operation_count());
    std::iota(operations.begin(), operations.end(), 0);
    Time bound =
        std::max(shared_work_bound(instance, margins, operations, instance.machine_count()),
                 single_machine_bound(instance, margins));
    if (instance.option_count() == instance.operation_count()) {
        return bound;
    }

    // By their lowest machine: the operations of all sets up to the current one.
    std::vector<std::vector<int>> passed(instance.machine_count());
    for (const int operation : operations) {
        if (const auto options = instance.options(operation); options.size() == 1) {
            passed[options.front().machine].push_back(operation);
        }
    }
    operations = flexible_operations_by_set(instance);
    std::vector<int> set_holding(instance.machine_count(), -1);
    std::vector<int> confined;
    std::int64_t tests = 0;
    for (auto next = operations.begin(); next != operations.end() && tests < most_subset_tests;) {
        const int example = *next;
        const auto set = instance.options(example);
        for (; next != operations.end() && !has_smaller_set(instance, example, *next); ++next) {
            passed[set.front().machine].push_back(*next);
        }
        for (const Option& option : set) {
            set_holding[option.machine] = example;
        }
        const auto is_confined = [&](int operation) {
            const auto options = instance.options(operation);
            return std::all_of(options.begin(), options.end(), [&](const Option& option) {
                ++tests;
                return set_holding[option.machine] == example;
            });
        };
        confined.clear();
        for (const Option& option : set) {
            const std::vector<int>& candidates = passed[option.machine];
            std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(confined),
                         is_confined);
        }
        bound = std::max(bound, shared_work_bound(instance, margins, confined, set.size()));
    }
    return bound;
}

} // namespace flexshop::bounds

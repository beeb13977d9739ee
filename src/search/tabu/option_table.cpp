#include "search/tabu/option_table.hpp"

#include <algorithm>
#include <tuple>

namespace flexshop {

OptionTable::OptionTable(const Instance& instance)
    : instance_(instance), by_option_(instance.option_count()) {
    constexpr std::int64_t most_table_cells = 8'000'000;
    const int operations = instance.operation_count();
    const std::int64_t cells = std::int64_t{operations} * instance.machine_count();
    by_machine_.assign(cells <= most_table_cells ? cells : 0, -1);
    entries_.reserve(instance.option_count());

    for (int operation = 0; operation < operations; ++operation) {
        const int first = size();
        for (const Option& option : instance.options(operation)) {
            entries_.push_back({option.duration, option.machine, size() - first});
        }
        std::sort(entries_.begin() + first, entries_.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.duration, a.option) < std::tie(b.duration, b.option);
        });
        for (int entry = first; entry < size(); ++entry) {
            by_option_[first + entries_[entry].option] = entry;
            if (!by_machine_.empty()) {
                by_machine_[entries_[entry].machine * operations + operation] = entry;
            }
        }
        begin_.push_back(size());
    }
}

} // namespace flexshop

#include "prover/shop/setups.hpp"

#include <algorithm>

namespace flexshop::prover {

Setups::Setups(const Instance& instance) : instance_(instance), tables_(instance.machine_count()) {
    const auto capped = [](Time time) {
        return static_cast<int>(std::min<Time>(time, largest_value));
    };
    // By machine and family, the last for all others: the shortest operation.
    std::vector<std::vector<int>> shortest(tables_.size());
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        std::vector<int>& families = tables_[machine].families;
        for (const Changeover& setup : instance.machine_terms(machine).setups) {
            families.insert(families.end(), {setup.from, setup.to});
        }
        std::ranges::sort(families);
        families.erase(std::unique(families.begin(), families.end()), families.end());
        shortest[machine].assign(families.size() + 1, largest_value);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const auto& [machine, duration] : instance.options(operation)) {
            int& least =
                shortest[machine]
                        [tables_[machine].index_of(instance.operation_terms(operation).family)];
            least = std::min(least, capped(duration));
        }
    }
    // Floyd and Warshall's steps, for all machines together.
    double steps_left = 2e8;
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        Table& table = tables_[machine];
        const std::size_t size = table.families.size();
        const auto cells = static_cast<double>(size * size);
        if (cells * static_cast<double>(size + 16) > steps_left) {
            continue;
        }
        steps_left -= cells * static_cast<double>(size + 16);
        std::vector<int>& gaps = table.gaps;
        gaps.resize(size * size);
        for (const auto& [from, to, duration] : instance.machine_terms(machine).setups) {
            gaps[table.index_of(from) * size + table.index_of(to)] =
                std::min(capped(duration), shortest[machine].back());
        }
        for (std::size_t via = 0; via < size; ++via) {
            for (std::size_t from = 0; from < size; ++from) {
                const int there = gaps[from * size + via] + shortest[machine][via];
                for (std::size_t to = 0; to < size; ++to) {
                    gaps[from * size + to] =
                        std::min(gaps[from * size + to], there + gaps[via * size + to]);
                }
            }
        }
    }
}

int Setups::least_gap(int earlier_family, const Task& later) const {
    const Table& table = tables_[later.machine];
    const std::size_t size = table.families.size();
    const std::size_t from = table.index_of(earlier_family);
    const std::size_t to = table.index_of(family_of(later));
    return table.gaps.empty() || from == size || to == size ? 0 : table.gaps[from * size + to];
}

std::size_t Setups::Table::index_of(int family) const {
    const auto found = std::ranges::lower_bound(families, family);
    return found != families.end() && *found == family ? found - families.begin() : families.size();
}

} // namespace flexshop::prover

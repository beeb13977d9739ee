#include "search/tabu/tabu_loop.hpp"
#include "search/tabu/tabu_moves.hpp"

namespace flexshop {

TabuSearch::TabuSearch(const OptionTable& options, Monitor& monitor)
    : options_(options), monitor_(monitor), entry_tabu_(options.size(), 0),
      order_tabu_(std::size_t{1} << tabu_tuning.order_hash_bits, 0) {}

template void TabuSearch::run(Graph&, const Style&, Random&);
template void TabuSearch::store_best(const Graph&, std::span<int>, std::span<int>) const;

TabuSetting TabuSetting::inherit(int code, Random& random) {
    const auto gene = [&](int place_value, int choices) {
        const bool redraw = code < 0 || random.chance(tabu_tuning.mutation_rate);
        return redraw ? random.below(choices) : code / place_value % choices;
    };
    return {gene(4, tabu_tuning.workload_weights.size()), gene(2, 2) == 1, gene(1, 2) == 1};
}

int TabuSetting::code() const {
    return 4 * weight_index + (long_memory ? 2 : 0) + (windows_only ? 1 : 0);
}

TabuSearch::Style TabuSetting::style(int patience, double deadline) const {
    return {.workload_weight = tabu_tuning.workload_weights.at(weight_index),
            .forbids_orders = !long_memory,
            .long_memory = long_memory,
            .patience = patience,
            .deadline = deadline};
}

} // namespace flexshop

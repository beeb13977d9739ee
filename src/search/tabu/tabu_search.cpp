#include "search/tabu/tabu_loop.hpp"
#include "search/tabu/tabu_moves.hpp"

namespace flexshop {

TabuSearch::TabuSearch(const OptionTable& options, Monitor& monitor)
    : options_(options), monitor_(monitor), entry_tabu_(options.size(), 0),
      order_tabu_(std::size_t{1} << tabu::order_hash_bits, 0) {}

template void TabuSearch::run(Graph&, const Style&, Random&);
template void TabuSearch::store_best(const Graph&, std::span<int>, std::span<int>) const;

} // namespace flexshop

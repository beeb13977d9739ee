#pragma once

#include "flexshop/search/decoder.hpp"
#include "search/tabu/graph.hpp"
#include "search/tabu/tabu_search.hpp"

#include <limits>
#include <optional>

namespace flexshop {

/// Applies the tabu search to an individual, whole or window by window.
class PlainTabu {
public:
    /// How one individual is refined. No choice suits all instances, so it is inherited, and
    /// mutates.
    struct Strategy {
        int weight_index = 0;
        bool long_memory = false;
        /// On a large instance: skip the search of the whole graph, whose moves reach further but
        /// cost more.
        bool windows_only = false;

        /// Mostly that of `code`, which comes from code() or is negative.
        static Strategy inherit(int code, Random& random);
        [[nodiscard]] int code() const;
        [[nodiscard]] double workload_weight() const;
    };

    /// `patience` is the number of moves without improvement that end a search of the whole graph.
    PlainTabu(const Instance& instance, Monitor& monitor, int patience);

    /// None lengthens the schedule, and each offers it to the monitor. They give up when the
    /// monitor's clock shows `deadline`.
    void search_whole(Individual& individual, const Strategy& strategy, Random& random);
    /// As patiently as search_whole, but a very large shop in a few wide windows.
    void search_in_depth(Individual& individual, const Strategy& strategy, Random& random,
                         double deadline);
    void search_windows(Individual& individual, const Strategy& strategy, Random& random,
                        double deadline = std::numeric_limits<double>::infinity());

private:
    /// Built on first use: on a large instance, a first schedule should not have to wait for it.
    struct Tools {
        Tools(const Instance& instance, Monitor& monitor)
            : options(instance), graph(instance, options), search(options, monitor) {}

        OptionTable options;
        Graph graph;
        TabuSearch search;
    };

    [[nodiscard]] TabuSearch::Style style_of(const Strategy& strategy, double deadline) const;
    void sweep(Individual& individual, const TabuSearch::Style& style, int window, Random& random);

    const Instance& instance_;
    Monitor& monitor_;
    int patience_;
    Decoder decoder_;
    std::optional<Tools> tools_;
};

} // namespace flexshop

#pragma once

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/tabu/graph.hpp"
#include "search/tabu/tabu_search.hpp"

#include <optional>

namespace flexshop {

/// The tabu search of a plain shop, whole or window by window. No method lengthens the schedule,
/// and each offers it to the monitor. They give up when the monitor's clock shows `deadline`.
class PlainTabu final : public Refiner {
public:
    /// `patience` is the number of moves without improvement that end a search of the whole graph.
    /// For `large`, see is_large.
    PlainTabu(const Instance& instance, Monitor& monitor, int patience, bool large)
        : instance_(instance), monitor_(monitor), patience_(patience), large_(large),
          decoder_(instance) {}

    void refine(Individual& individual, std::int64_t generation, Random& random) override;
    /// One pass through a very large shop: in narrow windows, or patiently in a few wide ones. The
    /// individual keeps its setting only if that gains.
    void polish(Individual& individual, Random& random, double deadline);
    /// One pass in narrow windows.
    void search_windows(Individual& individual, const TabuSetting& setting, Random& random,
                        double deadline = no_deadline);

private:
    /// Built on first use: on a large instance, a first schedule should not have to wait for it.
    struct Tools {
        Tools(const Instance& instance, Monitor& monitor)
            : options(instance), graph(instance, options), search(options, monitor) {}

        OptionTable options;
        Graph graph;
        TabuSearch search;
    };

    [[nodiscard]] TabuSearch::Style style_of(const TabuSetting& setting, double deadline) const;
    void pass(Individual& individual, const TabuSearch::Style& style, int window, Random& random);

    const Instance& instance_;
    Monitor& monitor_;
    int patience_;
    bool large_;
    Decoder decoder_;
    std::optional<Tools> tools_;
};

} // namespace flexshop

#pragma once

#include "flexshop/algorithms/algorithm.hpp"
#include "search/published/stop_check.hpp"

namespace flexshop {

/// What a published algorithm on an island works with. Its own members are initialised from these.
class PublishedAlgorithm : public Algorithm {
public:
    explicit PublishedAlgorithm(const AlgorithmParts& parts)
        : instance(parts.instance), parameters(parts.parameters), refiner(parts.refiner),
          monitor(parts.monitor), random(parts.island_random()) {}

protected:
    const Instance& instance;
    const Parameters& parameters;
    Refiner& refiner;
    Monitor& monitor;
    Random random;
    StopCheck stop_check{instance, monitor};
};

} // namespace flexshop

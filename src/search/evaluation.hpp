#pragma once

#include "flexshop/search/monitor.hpp"

#include <utility>

namespace flexshop {

/// Measures `individual`, counts the evaluation, and offers it to the monitor.
template <class AnyDecoder>
void evaluate_and_offer(Individual& individual, AnyDecoder& decoder, Monitor& monitor) {
    decoder.evaluate(individual);
    ++monitor.report().evaluations;
    monitor.offer(individual);
}

/// The same for a new solution.
template <class AnyDecoder>
Individual make_individual(Solution solution, AnyDecoder& decoder, Monitor& monitor) {
    Individual individual{std::move(solution)};
    evaluate_and_offer(individual, decoder, monitor);
    return individual;
}

} // namespace flexshop

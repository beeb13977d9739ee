#pragma once

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/monitor.hpp"

namespace flexshop {

/// Measures `individual`, counts the evaluation, and shows it to the monitor.
inline void evaluate_and_offer(Individual& individual, Decoder& decoder, Monitor& monitor) {
    decoder.evaluate(individual);
    ++monitor.report().evaluations;
    monitor.offer(individual);
}

} // namespace flexshop

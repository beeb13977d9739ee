#pragma once

#include "app/request.hpp"
#include "flexshop/model/generator.hpp"
#include "flexshop/model/problem.hpp"

namespace flexshop::app {

struct GenerateRequest {
    Text preset, objective;
    Number<int> jobs, machines, operations, families;
    Number<double> flexibility;
    Number<Time> min_duration, max_duration;
    /// Only its switches count.
    RandomFeatures features;
    bool setups = false;
    bool all_features = false;
    Number<std::uint64_t> seed;
    std::string output;
};

/// Writes a random shop, and returns it.
Problem generate(const GenerateRequest& request);

} // namespace flexshop::app

#pragma once

#include "flexshop/parallel/experiment.hpp"
#include "parallel/exchange.hpp"

namespace flexshop {

/// As the public `run_experiment` on a communicator, but leaves the exchange open. Only rank 0
/// calls `make_plan`.
[[nodiscard]] std::optional<ExperimentOutcome>
run_experiment(Exchange& exchange, const std::function<Plan()>& make_plan,
               const std::string& folder, const ExperimentOptions& options);

} // namespace flexshop

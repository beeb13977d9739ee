#include "cli/experiment_output.hpp"
#include "cli/on_ranks.hpp"
#include "parallel/experiment/ranks.hpp"
#include "parallel/watched_job.hpp"

namespace flexshop::cli {

int experiment_on_ranks(const Arguments& arguments, const std::function<Plan()>& make_plan,
                        const std::string& folder) {
    return run_watched_job([&](Exchange& exchange) {
        ExperimentOutput output(arguments, exchange.size());
        const auto outcome = run_experiment(exchange, make_plan, folder, output.options());
        // Only rank 0 ends with a status: a launcher that kills the others in response to it might
        // report their deaths instead.
        return outcome ? conclude_on_rank_zero(exchange,
                                               [&] { return output.conclude(*outcome, folder); })
                       : 0;
    });
}

} // namespace flexshop::cli

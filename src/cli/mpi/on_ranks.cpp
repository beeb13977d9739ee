#include "cli/on_ranks.hpp"

#include "flexshop/parallel/wire.hpp"
#include "parallel/experiment/ranks.hpp"
#include "parallel/islands.hpp"
#include "parallel/watched_job.hpp"

namespace flexshop::cli {

int solve_on_ranks(const RunOptions& options, const SolveSteps& steps) {
    return run_watched_job([&](Exchange& exchange) {
        const app::Search* search = nullptr;
        exchange.on_rank_zero([&] { search = &steps.prepare(exchange.size()); });
        const Settings settings = wire::unpack_settings(
            exchange.broadcast(search != nullptr ? wire::pack(search->settings) : ""));
        if (search == nullptr) {
            const Instance instance = wire::unpack_instance(exchange.broadcast({}));
            static_cast<void>(solve(exchange, instance, settings, options));
            return 0;
        }
        const Instance& instance = search->problem->instance;
        static_cast<void>(exchange.broadcast(wire::pack(instance)));
        Result result = solve(exchange, instance, settings, search->options).value();
        const int status = result.silent_ranks.empty() ? 0 : 1;
        return conclude_on_rank_zero(exchange, [&] {
            steps.conclude(std::move(result));
            return status;
        });
    });
}

int experiment_on_ranks(const app::ExperimentRequest& request, const ExperimentSteps& steps) {
    return run_watched_job([&](Exchange& exchange) {
        const auto make_plan = [&] { return app::requested_plan(request); };
        const auto outcome = run_experiment(exchange, make_plan, request.folder.value_or(""),
                                            steps.options(exchange.size()));
        // Only rank 0 ends with a status: a launcher that kills the others in response to it might
        // report their deaths instead.
        return outcome ? conclude_on_rank_zero(exchange, [&] { return steps.conclude(*outcome); })
                       : 0;
    });
}

} // namespace flexshop::cli

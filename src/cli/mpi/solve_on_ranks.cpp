#include "cli/on_ranks.hpp"
#include "cli/solve_task.hpp"
#include "flexshop/parallel/wire.hpp"
#include "parallel/islands.hpp"
#include "parallel/watched_job.hpp"

namespace flexshop::cli {
namespace {

int solve_as_rank(Exchange& exchange, const Arguments& arguments, RunOptions& options) {
    std::optional<SolveTask> task;
    exchange.on_rank_zero([&] {
        task.emplace(arguments, options);
        task->output.announce(task->settings, exchange.size(), "rank");
    });
    const Settings settings =
        wire::unpack_settings(exchange.broadcast(task ? wire::pack(task->settings) : ""));
    if (!task) {
        const Instance instance = wire::unpack_instance(exchange.broadcast({}));
        static_cast<void>(solve(exchange, instance, settings, options));
        return 0;
    }
    static_cast<void>(exchange.broadcast(wire::pack(task->problem.instance)));
    Result result = solve(exchange, task->problem.instance, settings, options).value();
    const int status = result.silent_ranks.empty() ? 0 : 1;
    return conclude_on_rank_zero(exchange, [&] {
        task->output.conclude(std::move(result));
        return status;
    });
}

} // namespace

int solve_on_ranks(const Arguments& arguments, RunOptions& options) {
    return run_watched_job(
        [&](Exchange& exchange) { return solve_as_rank(exchange, arguments, options); });
}

} // namespace flexshop::cli

#include "flexshop/parallel/islands.hpp"

#include "algorithms/islands/linked_island.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/parallel/wire.hpp"
#include "parallel/islands.hpp"
#include "parallel/rank_link.hpp"

namespace flexshop {
namespace {

/// Gives every rank the initial schedule, the lower bound and the clock of rank 0.
RunOptions share_options(Exchange& exchange, const Instance& instance, const Settings& settings,
                         RunOptions options) {
    Result shared;
    if (exchange.rank() == 0) {
        exchange.while_polling([&] { options = prepare(instance, settings, std::move(options)); });
        shared.schedule = options.initial.value_or(Schedule{});
        shared.lower_bound = options.lower_bound.value();
        shared.seconds = seconds_since(options.start);
    }
    shared = wire::unpack_result(exchange.broadcast(wire::pack(shared)));
    if (exchange.rank() != 0) {
        options.initial = shared.schedule.empty() ? std::nullopt : std::optional(shared.schedule);
        options.lower_bound = shared.lower_bound;
        options.start = Clock::now() - std::chrono::duration_cast<Clock::duration>(
                                           std::chrono::duration<double>(shared.seconds));
    }
    static_cast<void>(exchange.gather({}));
    return options;
}

} // namespace

std::optional<Result> solve(Exchange& exchange, const Instance& instance, const Settings& settings,
                            const RunOptions& options) {
    if (options.threads != 1) {
        throw InputError("a run has either threads or MPI ranks, not both");
    }
    RankLink link(exchange, {.size = exchange.size()}, instance);
    const Settings completed = complete(settings);
    return LinkedIsland(link, instance, completed,
                        share_options(exchange, instance, completed, options))
        .run();
}

std::optional<Result> solve(const boost::mpi::communicator& ranks, const Instance& instance,
                            const Settings& settings, const RunOptions& options) {
    Exchange exchange(ranks);
    std::optional<Result> result = solve(exchange, instance, settings, options);
    if (!exchange.close() && result) {
        result->silent_ranks = exchange.lost_ranks();
    }
    return result;
}

} // namespace flexshop

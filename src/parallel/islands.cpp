#include "flexshop/parallel/islands.hpp"

#include "flexshop/parallel/wire.hpp"
#include "parallel/linked_island.hpp"

namespace flexshop {
namespace {

/// Gives every rank the initial schedule, the lower bound and the clock of rank 0.
RunOptions share_options(const boost::mpi::communicator& ranks, const Instance& instance,
                         RunOptions options) {
    Result shared;
    if (ranks.rank() == 0) {
        options = prepare(instance, std::move(options));
        shared.schedule = options.initial.value_or(Schedule{});
        shared.lower_bound = options.lower_bound.value();
        shared.seconds = seconds_since(options.start);
    }
    shared = wire::unpack_result(broadcast_bytes(ranks, wire::pack(shared)));
    if (ranks.rank() != 0) {
        options.initial = shared.schedule.empty() ? std::nullopt : std::optional(shared.schedule);
        options.lower_bound = shared.lower_bound;
        options.start = Clock::now() - std::chrono::duration_cast<Clock::duration>(
                                           std::chrono::duration<double>(shared.seconds));
    }
    return options;
}

} // namespace

std::optional<Result> solve(const boost::mpi::communicator& ranks, const Instance& instance,
                            const Settings& settings, const RunOptions& options) {
    Mailbox mailbox(ranks);
    LinkedIsland island(mailbox, instance, complete(settings),
                        share_options(mailbox.ranks(), instance, options));
    island.search();
    island.finish();
    return ranks.rank() == 0 ? std::optional(island.result()) : std::nullopt;
}

} // namespace flexshop

#pragma once

#include "flexshop/model/proof_writer.hpp"
#include "flexshop/model/result.hpp"
#include "flexshop/search/monitor.hpp"

#include <functional>
#include <memory>
#include <optional>

namespace flexshop {

/// What rank 0 knows while a run goes on.
struct Progress {
    double seconds = 0;
    /// The best value of the objective, of all ranks.
    Time makespan = 0;
    Time lower_bound = 0;
    /// Builds and verifies the result as it stands, which costs a sort of the operations.
    std::function<Result()> snapshot;
};

/// The surroundings of one run. Everything is optional.
struct RunOptions {
    /// When the time limit began to run.
    Clock::time_point start = Clock::now();
    /// A feasible schedule to start from; the result is never worse.
    std::optional<Schedule> initial;
    /// lower_bound(instance), where the caller already has it.
    std::optional<Time> lower_bound;
    /// Called on every rank about once a millisecond, also while it waits for others. Returning
    /// true stops the run on all ranks, as `signal`.
    std::function<bool()> interrupted;
    /// Called on rank 0 about once a millisecond, from the first schedule on.
    std::function<void(const Progress&)> on_progress;
    /// Islands in this process, which count as ranks. The calling thread is rank 0, and the only
    /// one to call the two functions above. A run on MPI ranks must leave it at 1.
    int threads = 1;
    /// Asks for a certificate of the bound, which needs a plain shop and the prover. Set it on
    /// every rank; rank 0 alone calls it, once for each attempt. Attempts may overlap, and each one
    /// that concludes proves more than those before it.
    std::function<std::unique_ptr<ProofWriter>()> begin_proof;
};

inline constexpr int most_threads = 4096;

/// `settings` with every default filled in; completing it again changes nothing. Throws
/// InputError, naming what is valid, for a wrong name or value.
[[nodiscard]] Settings complete(Settings settings);

/// Throws InputError, naming the features, if the algorithm or a refiner of `settings` is defined
/// only for plain shops and `instance` is none. Every run checks this.
void require_applicable(const Instance& instance, const Settings& settings);

/// Runs in this process, without MPI. Even the shortest run returns a verified schedule.
[[nodiscard]] Result solve(const Instance& instance, const Settings& settings = {},
                           const RunOptions& options = {});

} // namespace flexshop

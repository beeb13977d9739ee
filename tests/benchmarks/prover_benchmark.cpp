#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"
#include "prover/solver.hpp"

#include <benchmark/benchmark.h>

#include <cstdlib>

namespace flexshop {
namespace {

/// Refutes the optimum less 1 of the closed public instance in the file FLEXSHOP_INSTANCE.
void refutation(benchmark::State& state) {
    const char* path = std::getenv("FLEXSHOP_INSTANCE");
    if (path == nullptr) {
        state.SkipWithError("FLEXSHOP_INSTANCE is not set");
        return;
    }
    const Problem problem = read_problem(path);
    const Time optimum = find_known(fingerprint(problem)).value().upper;
    const prover::Shop shop(problem.instance);
    std::int64_t conflicts = 0;
    for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
        prover::Solver solver(shop, optimum - 1, seed);
        if (solver.run(limits::max_value) != prover::Solver::Verdict::refuted) {
            state.SkipWithError("the deadline was not refuted");
        }
        conflicts += solver.conflicts();
    }
    state.counters["conflicts"] = {static_cast<double>(conflicts),
                                   benchmark::Counter::kAvgIterations};
}

BENCHMARK(refutation)->Unit(benchmark::kSecond);

} // namespace
} // namespace flexshop

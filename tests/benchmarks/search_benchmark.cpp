#include "flexshop/search/decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/construction/dispatch.hpp"
#include "support/instances.hpp"

#include <benchmark/benchmark.h>

namespace flexshop {
namespace {

/// About 15 operations a job.
Instance benchmark_shop(const benchmark::State& state, Random& random) {
    const int machines = static_cast<int>(state.range(1));
    return test::random_instance(random, {.jobs = static_cast<int>(state.range(0)),
                                          .operations_per_job = 29,
                                          .machines = machines,
                                          .options = machines / 2,
                                          .shortest = 10,
                                          .longest = 30});
}

void semi_active_decoding(benchmark::State& state) {
    Random random(1);
    const Instance instance = benchmark_shop(state, random);
    Individual individual{dispatch(instance, {}, random)};
    Decoder decoder(instance);
    while (state.KeepRunning()) {
        decoder.evaluate(individual);
        benchmark::DoNotOptimize(individual.makespan);
    }
    state.SetItemsProcessed(state.iterations() * instance.operation_count());
}

void tabu_iterations(benchmark::State& state) {
    Random random(1);
    const Instance instance = benchmark_shop(state, random);
    Individual individual{dispatch(instance, {}, random)};
    Decoder(instance).evaluate(individual);
    Monitor monitor;
    const RefinerInfo& tabu = find_refiner("tabu");
    const auto refiner = tabu.make(instance, Parameters(tabu.parameters, {}), monitor);
    while (state.KeepRunning()) {
        refiner->refine(individual, 1, random);
    }
    state.SetItemsProcessed(monitor.report().iterations);
}

void shop_sizes(benchmark::internal::Benchmark* cases) {
    cases->ArgNames({"jobs", "machines"})->Args({20, 10})->Args({200, 50})->Args({2000, 50});
}

BENCHMARK(semi_active_decoding)->Apply(shop_sizes);
BENCHMARK(tabu_iterations)->Apply(shop_sizes);

} // namespace
} // namespace flexshop

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/construction/dispatch.hpp"
#include "search/sweeps/cooling.hpp"
#include "search/sweeps/sweep_annealing.hpp"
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

/// The cost of sweeping, for each operation, on square job shops.
void sweeps(benchmark::State& state) {
    const int side = static_cast<int>(state.range(0));
    Random random(1);
    InstanceBuilder builder;
    for (int job = 0; job < side; ++job) {
        builder.add_job();
        for (int index = 0; index < side; ++index) {
            builder.add_operation({{random.below(side), random.between(1, 99)}});
        }
    }
    const Instance instance = builder.build();
    Monitor monitor;
    SweepAnnealing annealing(instance, {}, monitor);
    annealing.load(dispatch(instance, {}, random));
    const Acceptance acceptance = Cooling(instance, {0.5, 0}).at(0.5, std::nullopt);
    while (state.KeepRunning()) {
        annealing.arrange(acceptance.softness);
        annealing.anneal({0, instance.operation_count()}, acceptance, 1, 0, random);
    }
    state.SetItemsProcessed(state.iterations() * instance.operation_count());
}

void shop_sizes(benchmark::internal::Benchmark* cases) {
    cases->ArgNames({"jobs", "machines"})->Args({20, 10})->Args({200, 50})->Args({2000, 50});
}

BENCHMARK(semi_active_decoding)->Apply(shop_sizes);
BENCHMARK(sweeps)->ArgName("side")->Arg(30)->Arg(100)->Arg(300)->Arg(1000);
BENCHMARK(tabu_iterations)->Apply(shop_sizes);

} // namespace
} // namespace flexshop

// Partial against full rescheduling. The argument is the number of jobs, each of 12 operations
// with 3 options among 15 machines: 20 jobs are the size of mk10.

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/operators.hpp"
#include "flexshop/search/partial_decoder.hpp"

#include "support/instances.hpp"

#include <benchmark/benchmark.h>

namespace flexshop::test {
namespace {

/// Times `change(operation, option)` over the same random machine changes in every case.
class MachineChanges {
public:
    explicit MachineChanges(const benchmark::State& state)
        : instance(shop(static_cast<int>(state.range(0)))), individual{random_solution(instance,
                                                                                       random_)} {
        GapDecoder(instance).evaluate(individual);
    }

    template <class Change> void run(benchmark::State& state, Change change) {
        while (state.KeepRunning()) {
            const int operation = random_.below(instance.operation_count());
            int& option = individual.solution.assignment[operation];
            option = other_option(instance, operation, option, random_);
            benchmark::DoNotOptimize(change(operation, option));
        }
    }

private:
    Instance shop(int job_count) {
        std::vector<Operations> jobs(job_count, Operations(12));
        for (Operations& job : jobs) {
            for (auto& options : job) {
                for (int group = 0; group < 3; ++group) {
                    options.push_back({5 * group + random_.below(5), random_.between(5, 19)});
                }
            }
        }
        return make_instance(jobs);
    }

    Random random_{1};

public:
    Instance instance;
    Individual individual;
};

void reschedule_partially(benchmark::State& state) {
    MachineChanges changes(state);
    PartialDecoder decoder(changes.instance);
    decoder.load(changes.individual.solution);
    changes.run(state, [&](int operation, int option) {
        decoder.move(operation, option, decoder.turn(operation));
        decoder.reschedule();
        return decoder.makespan();
    });
}

void reschedule_fully(benchmark::State& state) {
    MachineChanges changes(state);
    Decoder decoder(changes.instance);
    changes.run(state, [&](int /*operation*/, int /*option*/) {
        decoder.evaluate(changes.individual);
        return changes.individual.makespan;
    });
}

void reschedule_filling_gaps(benchmark::State& state) {
    MachineChanges changes(state);
    GapDecoder decoder(changes.instance);
    changes.run(state, [&](int /*operation*/, int /*option*/) {
        return decoder.measure(changes.individual.solution).makespan;
    });
}

BENCHMARK(reschedule_partially)->Arg(20)->Arg(200);
BENCHMARK(reschedule_fully)->Arg(20)->Arg(200);
BENCHMARK(reschedule_filling_gaps)->Arg(20)->Arg(200);

} // namespace
} // namespace flexshop::test

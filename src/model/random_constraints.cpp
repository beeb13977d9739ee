#include "flexshop/model/error.hpp"
#include "flexshop/model/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace flexshop {
namespace {

constexpr std::int64_t most_random_setups = 50'000'000;

/// Each feature has a stream of its own, so that it is the same whichever others are chosen.
class FeatureDraws {
public:
    FeatureDraws(std::uint64_t seed, std::uint64_t stream)
        : engine_(seed ^ (stream * 0x9e3779b97f4a7c15)) {}

    Time between(Time lowest, Time highest) {
        return lowest +
               static_cast<Time>(engine_() % static_cast<std::uint64_t>(highest - lowest + 1));
    }
    bool one_in(int count) { return between(1, count) == 1; }

private:
    std::mt19937_64 engine_;
};

/// What the random times are measured against.
struct ShopScale {
    explicit ShopScale(const Instance& instance) : job_work(instance.job_count()) {
        Time work = 0;
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            for (const Option& option : instance.options(operation)) {
                longest = std::max(longest, option.duration);
            }
            job_work[instance.job_of(operation)] += instance.shortest_duration(operation);
            work += instance.shortest_duration(operation);
        }
        length = std::max(work / instance.machine_count(), std::ranges::max(job_work));
    }

    /// Of any operation, and at least 1.
    Time longest = 1;
    std::vector<Time> job_work;
    /// A rough makespan of the plain shop.
    Time length = 0;
};

void draw_setups(Constraints& all, const ShopScale& scale, int families, FeatureDraws draws) {
    for (OperationTerms& operation : all.operations) {
        operation.family = static_cast<int>(draws.between(0, families - 1));
    }
    for (MachineTerms& machine : all.machines) {
        machine.initial_family = static_cast<int>(draws.between(0, families - 1));
        for (int from = 0; from < families; ++from) {
            for (int to = 0; to < families; ++to) {
                if (from != to) {
                    machine.setups.push_back({from, to, draws.between(1, (scale.longest + 1) / 2)});
                }
            }
        }
    }
}

void draw_downtime(Constraints& all, const ShopScale& scale, FeatureDraws draws) {
    for (MachineTerms& machine : all.machines) {
        Time begin = draws.between(0, std::min(scale.length, 8 * scale.longest));
        while (begin <= 3 * scale.length) {
            const Time end = begin + draws.between(1, 2 * scale.longest);
            machine.unavailable.push_back({begin, end});
            begin = end + draws.between(4 * scale.longest, 12 * scale.longest);
        }
    }
}

/// Two branches of a job join, and some jobs also await a part that the job before them makes.
void draw_assembly(Constraints& all, const Instance& instance, FeatureDraws draws) {
    for (int job = 0; job < instance.job_count(); ++job) {
        const int first = instance.first_operation(job);
        const int last = instance.last_operation(job);
        if (last - first >= 2) {
            const auto branch = static_cast<int>(draws.between(first + 1, last - 1));
            const auto join = static_cast<int>(draws.between(branch + 1, last));
            all.operations[branch].after.emplace();
            all.operations[join].after = {branch - 1, join - 1};
        }
        if (job % 4 == 1) {
            std::vector<int> after =
                all.operations[last].after.value_or(instance.predecessors(last));
            after.push_back(first - 1);
            all.operations[last].after = std::move(after);
        }
    }
}

} // namespace

Instance add_random_constraints(const Instance& instance, const RandomFeatures& features,
                                std::uint64_t seed) {
    const std::int64_t families = features.families;
    if (families < 0 || families == 1 ||
        families * families > most_random_setups / instance.machine_count()) {
        throw InputError(
            fmt::format("setups need at least 2 families, and at most {} pairs of them "
                        "on all machines together",
                        most_random_setups));
    }
    const ShopScale scale(instance);
    Constraints all{features.objective, std::vector<JobTerms>(instance.job_count()),
                    std::vector<OperationTerms>(instance.operation_count()),
                    std::vector<MachineTerms>(instance.machine_count())};
    if (families > 0) {
        draw_setups(all, scale, features.families, {seed, 1});
    }
    if (features.downtime) {
        draw_downtime(all, scale, {seed, 2});
    }
    if (features.assembly) {
        draw_assembly(all, instance, {seed, 3});
    }
    FeatureDraws releases(seed, 4);
    FeatureDraws due_dates(seed, 5);
    FeatureDraws weights(seed, 6);
    for (int job = 0; job < instance.job_count(); ++job) {
        JobTerms& terms = all.jobs[job];
        terms.release = features.releases ? releases.between(0, scale.length / 2) : 0;
        if (features.due_dates) {
            terms.due = terms.release + scale.job_work[job] + due_dates.between(0, scale.length);
        }
        terms.weight = features.weights ? weights.between(1, 4) : 1;
    }
    FeatureDraws pauses(seed, 7);
    FeatureDraws waits(seed, 8);
    for (OperationTerms& terms : all.operations) {
        terms.pausable = features.pauses && pauses.one_in(2);
        terms.wait = features.waits && waits.one_in(4) ? waits.between(1, scale.longest) : 0;
    }
    return instance.with(std::move(all));
}

} // namespace flexshop

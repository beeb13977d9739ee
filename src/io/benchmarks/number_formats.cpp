#include "io/benchmarks/number_formats.hpp"

#include "io/problem_builder.hpp"

#include <fmt/format.h>

#include <utility>

namespace flexshop::io {

bool Visits::add(int job, int machine) {
    if (machine >= std::ssize(last_job_)) {
        last_job_.resize(machine + 1, -1);
    }
    return std::exchange(last_job_[machine], job) != job;
}

ShopSize read_job_shop_size(NumberReader& reader) {
    const ShopSize size = read_shop_size(reader);
    if (std::int64_t{size.jobs} * size.machines > limits::max_operations) {
        reader.fail(fmt::format("{} jobs on {} machines are more than {} operations", size.jobs,
                                size.machines, limits::max_operations));
    }
    return size;
}

Problem read_job_shop(ShopSize size, Strictness strictness, NumberReader& machines,
                      NumberReader& times, const NumberReader& last) {
    ProblemBuilder builder(last.source());
    MachineRange range(size.machines);
    Visits visits;
    for (int job = 1; job <= size.jobs; ++job) {
        for (int step = 0; step < size.machines; ++step) {
            const int machine = range.read(machines);
            if (strictness == Strictness::strict && !visits.add(job, machine)) {
                machines.fail(fmt::format("job {} visits machine {} twice; if that is meant, say "
                                          "with --format which kind of job shop file this is",
                                          job, machine));
            }
            const Decimal duration = times.number("a duration");
            builder.add_operation(step == 0, times.line());
            builder.add_option(machine, duration, times.line());
        }
    }
    require_end_after_jobs(last, size.jobs, size.jobs * size.machines);
    return builder.finish({.declared_machines = size.machines});
}

void require_next_job(const NumberReader& reader, int jobs, int done) {
    if (reader.at_end()) {
        reader.fail(fmt::format("the header promises {}, but the file ends after {}",
                                count_of(jobs, "job"), done));
    }
}

void require_end_after_jobs(NumberReader reader, int jobs, int operations) {
    if (reader.at_end()) {
        return;
    }
    const bool another = reader.words_left() > 2 * operations;
    const std::string_view first = reader.word();
    reader.fail(fmt::format(
        "{} is left over after the {} that the header promises{}", excerpt(first),
        count_of(jobs, "job"),
        another ? "; if the file holds several instances, give each a title or a file of its own"
                : ""));
}

} // namespace flexshop::io

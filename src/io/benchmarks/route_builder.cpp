#include "io/benchmarks/route_builder.hpp"

#include <fmt/format.h>

#include <utility>

namespace flexshop::io {

bool Visits::add(int job, int machine) {
    if (machine >= std::ssize(last_job_)) {
        last_job_.resize(machine + 1, -1);
    }
    return std::exchange(last_job_[machine], job) != job;
}

RouteBuilder::RouteBuilder(const NumberReader& reader, ShopSize size, Routes routes)
    : size_(size), routes_(routes), machines_(size.machines), builder_(reader.source()) {
    if (std::int64_t{size.jobs} * size.machines > limits::max_operations) {
        reader.fail(fmt::format("{} jobs on {} machines are more than {} operations", size.jobs,
                                size.machines, limits::max_operations));
    }
}

int RouteBuilder::read_machine(NumberReader& reader) {
    const int job = added_ / size_.machines;
    const int machine = machines_.read(reader);
    if (routes_ == Routes::each_machine_once && !visits_.add(job, machine)) {
        reader.fail(fmt::format("job {} visits machine {} twice; if that is meant, say with "
                                "--format which kind of job shop file this is",
                                job + 1, machine));
    }
    return machine;
}

void RouteBuilder::add(int machine, Decimal duration, int line) {
    builder_.add_operation(added_++ % size_.machines == 0, line);
    builder_.add_option(machine, duration, line);
}

Problem RouteBuilder::finish(const NumberReader& reader) {
    require_end_after_jobs(reader, size_.jobs, added_);
    return builder_.finish({.declared_machines = size_.machines});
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

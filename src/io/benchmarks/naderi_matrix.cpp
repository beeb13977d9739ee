#include "io/benchmarks/number_formats.hpp"
#include "io/problem_builder.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

/// A duration for each machine, with 0 where the machine cannot do the operation.
void read_matrix_row(NumberReader& reader, int machines, ProblemBuilder& builder) {
    bool has_option = false;
    for (int machine = 1; machine <= machines; ++machine) {
        const Decimal duration = reader.number("a duration");
        if (duration.digits != 0) {
            builder.add_option(machine, duration, reader.line());
            has_option = true;
        }
    }
    if (!reader.at_line_end()) {
        reader.fail(fmt::format("expected a row of {}, one for each machine",
                                count_of(machines, "duration")));
    }
    if (!has_option) {
        reader.fail("no machine can do this operation: all its durations are 0");
    }
}

} // namespace

Problem read_naderi_matrix(const Source& source) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    std::vector<int> lengths;
    while (std::ssize(lengths) < size.jobs) {
        lengths.push_back(reader.whole("a job's number of operations", 1, limits::max_operations));
    }
    if (!reader.at_line_end()) {
        reader.fail(fmt::format("a number is left over after the lengths of {}",
                                count_of(size.jobs, "job")));
    }
    ProblemBuilder builder(source);
    for (int job = 0; job < size.jobs; ++job) {
        for (int operation = 0; operation < lengths[job]; ++operation) {
            if (reader.at_end()) {
                reader.fail(fmt::format("the file ends before operation {} of job {}",
                                        operation + 1, job + 1));
            }
            builder.add_operation(operation == 0, reader.next_line());
            read_matrix_row(reader, size.machines, builder);
        }
    }
    if (!reader.at_end()) {
        source.fail(reader.next_line(), "this line is left over after the last operation");
    }
    return builder.finish({.declared_machines = size.machines});
}

} // namespace flexshop::io

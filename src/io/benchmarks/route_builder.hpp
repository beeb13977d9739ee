#pragma once

#include "io/benchmarks/problem_builder.hpp"
#include "io/formats.hpp"
#include "io/text/number_reader.hpp"

#include <vector>

namespace flexshop::io {

/// Tells whether a job returns to a machine.
class Visits {
public:
    /// Whether `job` comes to `machine` for the first time. Jobs come one after the other.
    bool add(int job, int machine);

private:
    std::vector<int> last_job_;
};

/// Adds the operations of a job shop in which each job has as many as there are machines.
class RouteBuilder {
public:
    RouteBuilder(const NumberReader& reader, ShopSize size, Routes routes);

    /// Reads the machine of the next operation.
    int read_machine(NumberReader& reader);
    void add(int machine, Decimal duration, int line);
    /// Throws InputError unless `reader` is at the end.
    [[nodiscard]] Problem finish(const NumberReader& reader);

private:
    ShopSize size_;
    Routes routes_;
    MachineRange machines_;
    ProblemBuilder builder_;
    Visits visits_;
    int added_ = 0;
};

/// Throws InputError unless `reader` is at the end, after `jobs` jobs with `operations` in all.
void require_end_after_jobs(NumberReader reader, int jobs, int operations);

} // namespace flexshop::io

#pragma once

#include "io/instances/formats.hpp"
#include "io/instances/problem_builder.hpp"
#include "io/text/number_reader.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace flexshop::io {

/// Adds the operations of a job shop: each job has as many as there are machines.
class RouteBuilder {
public:
    RouteBuilder(const NumberReader& reader, ShopSize size, Routes routes)
        : size_(size), routes_(routes), machines_(size.machines), builder_(reader.source()) {
        if (std::int64_t{size.jobs} * size.machines > limits::max_operations) {
            reader.fail(fmt::format("{} jobs on {} machines are more than {} operations", size.jobs,
                                    size.machines, limits::max_operations));
        }
    }

    /// Reads the machine of the next operation.
    int read_machine(NumberReader& reader) {
        if (added_ % size_.machines == 0) {
            visited_.clear();
        }
        const int machine = machines_.read(reader);
        if (!visited_.insert(machine).second && routes_ == Routes::each_machine_once) {
            reader.fail(fmt::format("job {} visits machine {} twice; if that is meant, say with "
                                    "--format which kind of job shop file this is",
                                    added_ / size_.machines + 1, machine));
        }
        return machine;
    }

    void add(int machine, Decimal duration, int line) {
        builder_.add_operation(added_++ % size_.machines == 0, line);
        builder_.add_option(machine, duration, line);
    }

    Problem finish(NumberReader reader) {
        if (!reader.at_end()) {
            const bool another = reader.words_left() > 2 * added_;
            const std::string_view first = reader.word();
            reader.fail(fmt::format("{} is left over after the {} that the header promises{}",
                                    excerpt(first), count_of(size_.jobs, "job"),
                                    another ? "; if the file holds several instances, give each "
                                              "a file of its own"
                                            : ""));
        }
        return builder_.finish({.declared_machines = size_.machines});
    }

private:
    ShopSize size_;
    Routes routes_;
    MachineRange machines_;
    ProblemBuilder builder_;
    std::unordered_set<int> visited_;
    int added_ = 0;
};

} // namespace flexshop::io

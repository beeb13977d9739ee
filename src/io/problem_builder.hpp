#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <functional>
#include <vector>

namespace flexshop::io {

/// Throws InputError. `what` is in the plural.
void require_at_most(std::size_t limit, std::size_t count, std::string_view what,
                     const Source& source, int line);

/// Builds a problem from what a reader finds, job by job, and reports a fault with its line.
/// It starts on the guess that durations are whole and that machines count from 1 without a gap,
/// and rebuilds what it has when the file shows otherwise. So a large file is seldom held twice.
class ProblemBuilder {
public:
    explicit ProblemBuilder(const Source& source) : source_(source) {}

    void add_operation(bool starts_job, int line);
    /// `machine` is from 0 to limits::max_machines.
    void add_option(int machine, Decimal duration, int line);

    /// Leaves the open operation only its shortest option on each machine. Returns whether it had
    /// others.
    bool drop_repeated_machines();

    /// If `labels` has machine numbers or names, the machines that were added index them;
    /// otherwise they are the file's numbers. The problem has no name yet.
    [[nodiscard]] Problem finish(Labels labels);

private:
    [[nodiscard]] Time scaled(Decimal duration, int decimals, int line) const;
    void note_machine(int machine);
    void commit(bool starts_job, std::vector<Option> options);
    /// Changes every option so far.
    void rebuild(const std::function<void(Option&)>& change);

    const Source& source_;
    InstanceBuilder builder_;
    bool builder_empty_ = true;

    /// The operation that still takes options; its line is 0 before the first.
    std::vector<Option> open_options_;
    bool open_starts_job_ = false;
    int open_line_ = 0;

    int decimals_ = 0;
    int first_machine_ = 1;
    std::vector<bool> is_used_;
    std::vector<int> used_machines_;
};

} // namespace flexshop::io

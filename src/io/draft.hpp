#pragma once

#include "flexshop/model/problem.hpp"
#include "io/decimal.hpp"
#include "io/text.hpp"

#include <vector>

namespace flexshop::io {

/// Collects what a reader finds, job by job. Only at the end is it known which machines are used
/// and how fine a tick must be. A fault is reported with the line that caused it.
class Draft {
public:
    explicit Draft(const Source& source) : source_(source) {}

    /// Spares the copying of a growing list; the count may be a guess.
    void reserve_options(std::size_t count) { options_.reserve(count); }

    void add_operation(bool starts_job, int line);
    /// `machine` is from 0 to limits::max_machines.
    void add_option(int machine, Decimal duration, int line);

    /// If `labels` has machine numbers or names, the machines that were added index them;
    /// otherwise they are the file's numbers. The problem has no name yet.
    [[nodiscard]] Problem finish(Labels labels) const;

private:
    struct Operation {
        int first_option = 0;
        int line = 0;
        bool starts_job = false;
    };

    [[nodiscard]] Time scaled(Decimal duration, int decimals, int line) const;

    const Source& source_;
    std::vector<Operation> operations_;
    std::vector<Option> options_;
    int decimals_ = 0;
    int highest_machine_ = 0;
};

} // namespace flexshop::io

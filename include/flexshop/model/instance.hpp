#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace flexshop {

/// A duration or a point in time, in whole ticks. Labels says how a tick relates to user units.
using Time = std::int64_t;

namespace limits {
inline constexpr int max_operations = 5'000'000;
inline constexpr int max_machines = 1'000'000;
inline constexpr int max_options = 100'000'000;
/// Bounds the sum of every operation's longest duration, so that any time is exact in a double
/// and scaled move scores cannot overflow.
inline constexpr Time max_horizon = 100'000'000'000'000;
} // namespace limits

/// One way to run an operation.
struct Option {
    int machine = 0;
    Time duration = 0;

    friend bool operator==(const Option&, const Option&) = default;
};

/// A flexible job shop: numbers only, with no name, so that the search cannot tell which it is.
/// Everything counts from 0. Operations are numbered job by job, in each job's order.
class Instance {
public:
    [[nodiscard]] int job_count() const { return static_cast<int>(job_begin_.size()) - 1; }
    [[nodiscard]] int machine_count() const { return machine_count_; }
    [[nodiscard]] int operation_count() const { return static_cast<int>(job_of_.size()); }
    [[nodiscard]] int option_count() const { return static_cast<int>(options_.size()); }

    [[nodiscard]] int first_operation(int job) const { return job_begin_[job]; }
    [[nodiscard]] int last_operation(int job) const { return job_begin_[job + 1] - 1; }
    [[nodiscard]] int job_length(int job) const { return job_begin_[job + 1] - job_begin_[job]; }
    [[nodiscard]] int job_of(int operation) const { return job_of_[operation]; }
    [[nodiscard]] int index_in_job(int operation) const {
        return operation - job_begin_[job_of_[operation]];
    }

    /// Never empty; sorted by machine.
    [[nodiscard]] std::span<const Option> options(int operation) const {
        return {options_.data() + option_begin_[operation],
                options_.data() + option_begin_[operation + 1]};
    }
    /// The index into options(operation) that uses `machine`, or -1.
    [[nodiscard]] int find_option(int operation, int machine) const;
    [[nodiscard]] Time shortest_duration(int operation) const { return shortest_[operation]; }

    friend bool operator==(const Instance&, const Instance&) = default;

private:
    friend class InstanceBuilder;
    Instance() = default;

    int machine_count_ = 0;
    std::vector<int> job_begin_;
    std::vector<int> job_of_;
    std::vector<int> option_begin_{0};
    std::vector<Option> options_;
    std::vector<Time> shortest_;
};

/// Builds an Instance job by job. Every method throws InputError, naming the cause, for data that
/// is invalid or beyond `limits`.
class InstanceBuilder {
public:
    /// Opens a job; the operations added next belong to it.
    InstanceBuilder& add_job();
    InstanceBuilder& add_operation(std::vector<Option> options);
    /// The instance has the machines 0 to the highest one named. Leaves the builder empty.
    [[nodiscard]] Instance build();

private:
    void require_last_job_filled() const;

    Instance instance_;
    Time horizon_ = 0;
};

} // namespace flexshop

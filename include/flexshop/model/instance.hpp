#pragma once

#include "flexshop/model/constraints.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace flexshop {

namespace limits {
inline constexpr int max_operations = 5'000'000;
inline constexpr int max_machines = 1'000'000;
inline constexpr int max_options = 100'000'000;
/// Bounds the sum of every operation's longest duration, so that any time is exact in a double
/// and scaled move scores cannot overflow.
inline constexpr Time max_horizon = 100'000'000'000'000;
/// Bounds the sum of the weights times the horizon, for the objectives that are sums.
inline constexpr Time max_value = 4'000'000'000'000'000'000;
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

    /// This shop under `constraints`, in place of those that it had. Throws InputError for values
    /// that are invalid or beyond `limits`, and for a cycle of precedences.
    [[nodiscard]] Instance with(Constraints constraints) const;
    /// In normal form: a list is empty if all its entries have their defaults, and else complete.
    /// Periods are sorted and apart; setups are sorted and positive; `after` is sorted, and absent
    /// where it says no more than the job's order.
    [[nodiscard]] const Constraints& constraints() const { return constraints_; }
    [[nodiscard]] Objective objective() const { return constraints_.objective; }
    [[nodiscard]] const JobTerms& job_terms(int job) const;
    [[nodiscard]] const OperationTerms& operation_terms(int operation) const;
    [[nodiscard]] const MachineTerms& machine_terms(int machine) const;
    /// The operations that must end first.
    [[nodiscard]] std::vector<int> predecessors(int operation) const;
    /// Between two families, either of which may be no_family.
    [[nodiscard]] Time setup(int machine, int from, int to) const;
    /// What keeps this from being a plain shop, in words such as "setups". Due dates and weights
    /// are not among it: they matter only through the objective.
    [[nodiscard]] const std::vector<std::string_view>& features() const { return features_; }
    [[nodiscard]] bool is_plain() const { return features_.empty(); }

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
    Constraints constraints_;
    std::vector<std::string_view> features_;
};

/// Operations of which each must precede the next, and the last the first; empty if `constraints`
/// would give `instance` no such cycle. Readers use it to name a cycle in the user's terms.
[[nodiscard]] std::vector<int> find_cycle(const Instance& instance, const Constraints& constraints);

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

#pragma once

#include "flexshop/model/schedule.hpp"
#include "flexshop/search/individual.hpp"

#include <memory>
#include <vector>

namespace flexshop {

class Timing;

/// Semi-active decoding: each operation, in sequence order, is appended to its machine.
/// Keeps its buffers between calls. Solutions must be valid.
class Decoder {
public:
    explicit Decoder(const Instance& instance);

    /// Sets the makespan and workload of `individual` from its solution.
    void evaluate(Individual& individual);
    [[nodiscard]] Schedule schedule(const Solution& solution);

private:
    template <class Visit> void decode(const Solution& solution, Visit visit);

    const Instance& instance_;
    std::vector<int> next_operation_;
    std::vector<Time> job_free_;
    std::vector<Time> machine_free_;
    /// Null for a plain shop.
    std::shared_ptr<const Timing> timing_;
};

/// The solution that keeps the machines and orders of a feasible schedule. Its sequence runs by
/// start time, and it decodes to a schedule in which nothing ends later.
[[nodiscard]] Solution encode(const Instance& instance, const Schedule& schedule);

} // namespace flexshop

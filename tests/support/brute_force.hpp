#pragma once

#include "flexshop/model/instance.hpp"

#include <algorithm>
#include <limits>
#include <vector>

namespace flexshop::test {

/// The optimum of a tiny instance, by trying every order and every machine.
class BruteForce {
public:
    explicit BruteForce(const Instance& instance)
        : instance_(instance), done_(instance.job_count()), job_free_(instance.job_count()),
          machine_free_(instance.machine_count()) {
        extend(0, 0, 0);
    }

    [[nodiscard]] Time optimum() const { return best_; }

private:
    /// Any schedule can be built in the order of its starts, so no other order is tried.
    void extend(int placed, Time last_start, Time makespan) {
        if (placed == instance_.operation_count()) {
            best_ = makespan;
            return;
        }
        for (int job = 0; job < instance_.job_count(); ++job) {
            if (done_[job] == instance_.job_length(job)) {
                continue;
            }
            const int operation = instance_.first_operation(job) + done_[job]++;
            for (const Option& option : instance_.options(operation)) {
                const Time job_was = job_free_[job];
                const Time machine_was = machine_free_[option.machine];
                const Time start = std::max(job_was, machine_was);
                const Time end = start + option.duration;
                if (start >= last_start && std::max(makespan, end) < best_) {
                    job_free_[job] = machine_free_[option.machine] = end;
                    extend(placed + 1, start, std::max(makespan, end));
                    job_free_[job] = job_was;
                    machine_free_[option.machine] = machine_was;
                }
            }
            --done_[job];
        }
    }

    const Instance& instance_;
    std::vector<int> done_;
    std::vector<Time> job_free_;
    std::vector<Time> machine_free_;
    Time best_ = std::numeric_limits<Time>::max();
};

} // namespace flexshop::test

#include "flexshop/model/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace flexshop {
namespace {

class Verifier {
public:
    /// `problem` only words the messages, and may be null.
    Verifier(const Instance& instance, const Problem* problem, const Schedule& schedule)
        : instance_(instance), problem_(problem), schedule_(schedule) {}

    [[nodiscard]] std::optional<std::string> check(Time claimed_makespan) const {
        if (std::cmp_not_equal(schedule_.size(), instance_.operation_count())) {
            return fmt::format("the schedule has {} operations, the instance has {}",
                               schedule_.size(), instance_.operation_count());
        }
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            if (auto violation = check_operation(operation)) {
                return violation;
            }
        }
        if (auto violation = check_machines()) {
            return violation;
        }
        if (const Time makespan = makespan_of(schedule_); makespan != claimed_makespan) {
            return fmt::format("the result claims a makespan of {}, but the schedule ends at {}",
                               time(claimed_makespan), time(makespan));
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::optional<std::string> check_operation(int operation) const {
        const Placement& placed = schedule_[operation];
        if (placed.machine < 0 || placed.machine >= instance_.machine_count()) {
            return fmt::format("{} is on a machine that it cannot use", name(operation));
        }
        const int option = instance_.find_option(operation, placed.machine);
        if (option < 0) {
            return fmt::format("{} cannot run on machine {}", name(operation),
                               machine(placed.machine));
        }
        if (placed.start < 0) {
            return fmt::format("{} starts before time 0", name(operation));
        }
        const Time duration = instance_.options(operation)[option].duration;
        if (placed.end < placed.start || placed.end - placed.start != duration) {
            return fmt::format("{} runs from {} to {}, but takes {} on machine {}", name(operation),
                               time(placed.start), time(placed.end), time(duration),
                               machine(placed.machine));
        }
        if (instance_.index_in_job(operation) > 0 && placed.start < schedule_[operation - 1].end) {
            return fmt::format("{} starts at {}, before {} ends at {}", name(operation),
                               time(placed.start), name(operation - 1),
                               time(schedule_[operation - 1].end));
        }
        return std::nullopt;
    }

    /// An operation of no duration still needs its machine: it may not lie inside another's run.
    [[nodiscard]] std::optional<std::string> check_machines() const {
        std::vector<int> order(schedule_.size());
        std::iota(order.begin(), order.end(), 0);
        const auto key = [&](int operation) {
            const Placement& placed = schedule_[operation];
            return std::tuple(placed.machine, placed.start, placed.end, operation);
        };
        std::sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
        for (std::size_t index = 1; index < order.size(); ++index) {
            const Placement& first = schedule_[order[index - 1]];
            const Placement& second = schedule_[order[index]];
            if (first.machine == second.machine && second.start < first.end) {
                return fmt::format("{} and {} overlap on machine {}", name(order[index - 1]),
                                   name(order[index]), machine(first.machine));
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::string name(int operation) const {
        const int job = instance_.job_of(operation);
        if (problem_ == nullptr) {
            return fmt::format("job {} operation {}", job + 1,
                               instance_.index_in_job(operation) + 1);
        }
        return fmt::format("job {} operation {}", job_label(*problem_, job),
                           operation_label(*problem_, operation));
    }
    [[nodiscard]] std::string machine(int index) const {
        return problem_ == nullptr ? std::to_string(index + 1) : machine_label(*problem_, index);
    }
    [[nodiscard]] std::string time(Time ticks) const {
        return format_time(ticks, problem_ == nullptr ? 0 : problem_->labels.decimals);
    }

    const Instance& instance_;
    const Problem* problem_;
    const Schedule& schedule_;
};

} // namespace

std::optional<std::string> find_violation(const Problem& problem, const Schedule& schedule,
                                          Time claimed_makespan) {
    return Verifier(problem.instance, &problem, schedule).check(claimed_makespan);
}

std::optional<std::string> find_violation(const Instance& instance, const Schedule& schedule,
                                          Time claimed_makespan) {
    return Verifier(instance, nullptr, schedule).check(claimed_makespan);
}

} // namespace flexshop

#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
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
    struct Run {
        Time start = 0;
        Time end = 0;
        int operation = 0;

        bool operator<(const Run& other) const {
            return start != other.start
                       ? start < other.start
                       : std::tie(end, operation) < std::tie(other.end, other.operation);
        }
    };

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
        std::vector<std::vector<int>> by_machine(instance_.machine_count());
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            by_machine[schedule_[operation].machine].push_back(operation);
        }
        std::vector<Run> runs;
        for (int index = 0; index < instance_.machine_count(); ++index) {
            runs.resize(by_machine[index].size());
            std::transform(
                by_machine[index].begin(), by_machine[index].end(), runs.begin(),
                [&](int operation) {
                    return Run{schedule_[operation].start, schedule_[operation].end, operation};
                });
            std::sort(runs.begin(), runs.end());
            const auto first =
                std::adjacent_find(runs.begin(), runs.end(),
                                   [](const Run& a, const Run& b) { return b.start < a.end; });
            if (first != runs.end()) {
                return fmt::format("{} and {} overlap on machine {}", name(first->operation),
                                   name(std::next(first)->operation), machine(index));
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

#include "model/greedy_schedule.hpp"

#include "model/calendar.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

namespace flexshop {
namespace {

class GreedyPlanner {
public:
    GreedyPlanner(const Instance& instance, const std::vector<std::optional<Placement>>& earlier)
        : instance_(instance), freeze_(instance.constraints().freeze), earlier_(earlier),
          calendars_(calendars_of(instance)), schedule_(instance.operation_count()),
          successors_(schedule_.size()), awaited_(schedule_.size()), ready_(schedule_.size()),
          last_(instance.machine_count(), -1) {}

    Schedule plan() && {
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            ready_[operation] =
                std::max(freeze_.before, instance_.job_terms(instance_.job_of(operation)).release);
            for (const int predecessor : instance_.predecessors(operation)) {
                successors_[predecessor].push_back(operation);
                ++awaited_[operation];
            }
            if (awaited_[operation] == 0) {
                enqueue(operation);
            }
        }
        while (!queue_.empty()) {
            const int operation = std::get<2>(queue_.top());
            queue_.pop();
            const auto kept = entry(freeze_.placements, operation);
            const Placement placed = schedule_[operation] = kept ? *kept : best_run(operation);
            last_[placed.machine] = operation;
            for (const int later : successors_[operation]) {
                ready_[later] =
                    std::max(ready_[later], placed.end + instance_.operation_terms(operation).wait);
                if (--awaited_[later] == 0) {
                    enqueue(later);
                }
            }
        }
        return std::move(schedule_);
    }

private:
    /// A start, an end and the operation.
    using QueueEntry = std::tuple<Time, Time, int>;

    static std::optional<Placement> entry(const std::vector<std::optional<Placement>>& list,
                                          int operation) {
        return list.empty() ? std::nullopt : list[operation];
    }

    void enqueue(int operation) {
        if (const auto kept = entry(freeze_.placements, operation)) {
            queue_.emplace(kept->start, kept->end, operation);
        } else if (const auto before = entry(earlier_, operation)) {
            queue_.emplace(std::max(before->start, freeze_.before), before->end, operation);
        } else {
            queue_.emplace(ready_[operation], ready_[operation], operation);
        }
    }

    [[nodiscard]] Placement run_on(int operation, const Option& option) const {
        const OperationTerms& terms = instance_.operation_terms(operation);
        const MachineTerms& machine = instance_.machine_terms(option.machine);
        const MachineCalendar& calendar = calendars_[option.machine];
        const int last = last_[option.machine];
        const int family =
            last < 0 ? machine.initial_family : instance_.operation_terms(last).family;
        const Time setup = instance_.setup(option.machine, family, terms.family);
        Time start = calendar.earliest_run(last < 0 ? 0 : schedule_[last].end, setup, true).end;
        start = std::max(start, ready_[operation]);
        // Two operations of no duration at one moment would leave the order of their setups open.
        if (last >= 0 && start + option.duration == schedule_[last].start &&
            family != terms.family && !machine.setups.empty()) {
            ++start;
        }
        const Period run = calendar.earliest_run(start, option.duration, terms.pausable);
        return {option.machine, run.begin, run.end};
    }

    [[nodiscard]] Placement best_run(int operation) const {
        const auto options = instance_.options(operation);
        const auto before = entry(earlier_, operation);
        if (const int same = before ? instance_.find_option(operation, before->machine) : -1;
            same >= 0) {
            return run_on(operation, options[same]);
        }
        Placement best = run_on(operation, options.front());
        for (const Option& option : options.subspan(1)) {
            const Placement run = run_on(operation, option);
            best = run.end < best.end ? run : best;
        }
        return best;
    }

    const Instance& instance_;
    const Freeze& freeze_;
    const std::vector<std::optional<Placement>>& earlier_;
    std::vector<MachineCalendar> calendars_;
    Schedule schedule_;
    std::vector<std::vector<int>> successors_;
    std::vector<int> awaited_;
    std::vector<Time> ready_;
    /// By machine, its last operation so far.
    std::vector<int> last_;
    std::priority_queue<QueueEntry, std::vector<QueueEntry>, std::greater<>> queue_;
};

} // namespace

Schedule greedy_schedule(const Instance& instance,
                         const std::vector<std::optional<Placement>>& earlier) {
    return GreedyPlanner(instance, earlier).plan();
}

} // namespace flexshop

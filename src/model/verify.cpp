#include "flexshop/model/verify.hpp"

#include "flexshop/model/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

namespace flexshop {
namespace {

using Violation = std::optional<std::string>;

/// The first of a machine's unavailable periods that ends after `time`.
auto period_after(const MachineTerms& machine, Time time) {
    return std::ranges::upper_bound(machine.unavailable, time, {}, &Period::end);
}

Time available_between(const MachineTerms& machine, Time start, Time end) {
    Time available = end - start;
    for (auto period = period_after(machine, start);
         period != machine.unavailable.end() && period->begin < end; ++period) {
        available -= std::min(end, period->end) - std::max(start, period->begin);
    }
    return available;
}

class Verifier {
public:
    /// `problem` words the messages and knows how far its shifts are listed. It may be null.
    Verifier(const Instance& instance, const Problem* problem, const Schedule& schedule)
        : instance_(instance), problem_(problem), schedule_(schedule) {}

    [[nodiscard]] Violation check(Time claimed_makespan) const {
        if (std::cmp_not_equal(schedule_.size(), instance_.operation_count())) {
            return fmt::format("the schedule has {} operations, the instance has {}",
                               schedule_.size(), instance_.operation_count());
        }
        if (auto violation = check_operations([](int) { return true; })) {
            return violation;
        }
        if (const Time makespan = makespan_of(schedule_); makespan != claimed_makespan) {
            return fmt::format("the result claims a makespan of {}, but the schedule ends at {}",
                               span(claimed_makespan), span(makespan));
        }
        return std::nullopt;
    }

    /// Every rule, among the operations that are `included`.
    template <typename Included>
    [[nodiscard]] Violation check_operations(const Included& included) const {
        std::vector<std::vector<int>> by_machine(instance_.machine_count());
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            if (!included(operation)) {
                continue;
            }
            for (const auto rule : {&Verifier::check_run, &Verifier::check_start}) {
                if (auto violation = (this->*rule)(operation)) {
                    return violation;
                }
            }
            by_machine[schedule_[operation].machine].push_back(operation);
        }
        for (int index = 0; index < instance_.machine_count(); ++index) {
            if (auto violation = check_machine(index, by_machine[index])) {
                return violation;
            }
        }
        return std::nullopt;
    }

private:
    struct Run {
        Time start = 0;
        Time end = 0;
        int operation = 0;
    };

    /// Operations of no duration at one moment go by their names, or else by their numbers.
    [[nodiscard]] bool runs_first(const Run& a, const Run& b) const {
        if (a.start != b.start || a.end != b.end) {
            return std::tie(a.start, a.end) < std::tie(b.start, b.end);
        }
        if (problem_ == nullptr || problem_->labels.job_names.empty()) {
            return a.operation < b.operation;
        }
        const auto names = [&](int operation) {
            return std::tuple(job_label(*problem_, instance_.job_of(operation)),
                              operation_label(*problem_, operation), operation);
        };
        return names(a.operation) < names(b.operation);
    }

    [[nodiscard]] Violation check_run(int operation) const {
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
        const auto runs = [&] {
            return fmt::format("{} runs from {} to {}", name(operation), time(placed.start),
                               time(placed.end));
        };
        const Time duration = instance_.options(operation)[option].duration;
        const MachineTerms& terms = instance_.machine_terms(placed.machine);
        const Time length = placed.end < placed.start ? -1 : placed.end - placed.start;
        const Time worked =
            length <= 0 ? length : available_between(terms, placed.start, placed.end);
        if (worked != length && !instance_.operation_terms(operation).pausable) {
            const Period down = *period_after(terms, placed.start);
            return fmt::format("{} and may not pause, but machine {} is unavailable from {} to {}",
                               runs(), machine(placed.machine), time(down.begin), time(down.end));
        }
        if (worked != duration) {
            return fmt::format(
                "{}, but takes {} on machine {}{}", runs(), span(duration), machine(placed.machine),
                worked == length ? ""
                                 : ", which is available for " + span(worked) + " of that time");
        }
        if (problem_ != nullptr && !problem_->labels.calendars.empty() &&
            !problem_->labels.calendars[placed.machine].shifts.empty() &&
            placed.end > problem_->labels.shifts_until) {
            return fmt::format("{}, but the shifts are only listed up to {}", runs(),
                               time(problem_->labels.shifts_until));
        }
        return std::nullopt;
    }

    [[nodiscard]] Violation check_start(int operation) const {
        const Placement& placed = schedule_[operation];
        if (const Time release = instance_.job_terms(instance_.job_of(operation)).release;
            placed.start < release) {
            return fmt::format("{} starts at {}, before its job's release at {}", name(operation),
                               time(placed.start), time(release));
        }
        const Freeze& freeze = instance_.constraints().freeze;
        const auto kept = freeze.placements.empty() ? std::nullopt : freeze.placements[operation];
        if (kept && *kept != placed) {
            return fmt::format("{} had begun, and must stay on machine {} from {} to {}",
                               name(operation), machine(kept->machine), time(kept->start),
                               time(kept->end));
        }
        if (!kept && placed.start < freeze.before) {
            return fmt::format("{} starts at {}, but the plan is frozen before {}", name(operation),
                               time(placed.start), time(freeze.before));
        }
        if (const auto& after = instance_.operation_terms(operation).after) {
            for (const int earlier : *after) {
                if (auto violation = check_precedence(earlier, operation)) {
                    return violation;
                }
            }
        } else if (instance_.index_in_job(operation) > 0) {
            return check_precedence(operation - 1, operation);
        }
        return std::nullopt;
    }

    [[nodiscard]] Violation check_precedence(int earlier, int later) const {
        const Time start = schedule_[later].start;
        const Time end = schedule_[earlier].end;
        if (start < end) {
            return fmt::format("{} starts at {}, before {} ends at {}", name(later), time(start),
                               name(earlier), time(end));
        }
        if (const Time wait = instance_.operation_terms(earlier).wait; start - wait < end) {
            return fmt::format("{} starts at {}, but must wait {} after {} ends at {}", name(later),
                               time(start), span(wait), name(earlier), time(end));
        }
        return std::nullopt;
    }

    /// An operation of no duration still needs its machine: it may not lie inside another's run.
    [[nodiscard]] Violation check_machine(int index, const std::vector<int>& operations) const {
        std::vector<Run> runs(operations.size());
        std::ranges::transform(operations, runs.begin(), [&](int operation) {
            return Run{schedule_[operation].start, schedule_[operation].end, operation};
        });
        std::ranges::sort(runs, [&](const Run& a, const Run& b) { return runs_first(a, b); });
        const MachineTerms& terms = instance_.machine_terms(index);
        Run last{0, 0, -1};
        int family = terms.initial_family;
        for (const Run& run : runs) {
            if (run.start < last.end) {
                return fmt::format("{} and {} overlap on machine {}", name(last.operation),
                                   name(run.operation), machine(index));
            }
            const int next_family = instance_.operation_terms(run.operation).family;
            const Time setup =
                instance_.setup(index, std::exchange(family, next_family), next_family);
            if (setup > 0 && available_between(terms, last.end, run.start) < setup) {
                return fmt::format(
                    "{} starts at {} and needs a setup of {} on machine {}, which is "
                    "available for only {} {}",
                    name(run.operation), time(run.start), span(setup), machine(index),
                    span(available_between(terms, last.end, run.start)),
                    last.operation < 0 ? "before then" : "after " + name(last.operation));
            }
            last = run;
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
    [[nodiscard]] std::string span(Time ticks) const {
        return format_time(ticks, problem_ == nullptr ? 0 : problem_->labels.decimals);
    }
    [[nodiscard]] std::string time(Time ticks) const {
        return problem_ == nullptr ? span(ticks) : format_moment(ticks, problem_->labels);
    }

    const Instance& instance_;
    const Problem* problem_;
    const Schedule& schedule_;
};

} // namespace

Violation find_violation(const Problem& problem, const Schedule& schedule, Time claimed_makespan) {
    return Verifier(problem.instance, &problem, schedule).check(claimed_makespan);
}

Violation find_violation(const Instance& instance, const Schedule& schedule,
                         Time claimed_makespan) {
    return Verifier(instance, nullptr, schedule).check(claimed_makespan);
}

Violation find_violation(const Problem& problem, const Result& result) {
    if (auto violation = find_violation(problem, result.schedule, result.makespan)) {
        return violation;
    }
    const Objective objective = problem.instance.objective();
    if (result.objective != objective) {
        return fmt::format("the result minimises {}, and the instance {}",
                           to_string(result.objective), to_string(objective));
    }
    const Time value = objective_value(problem.instance, result.schedule);
    if (value != result.value()) {
        return fmt::format("the result claims a {} of {}, but the schedule has {}",
                           to_string(objective), format_value(result.value(), problem),
                           format_value(value, problem));
    }
    return std::nullopt;
}

Violation find_frozen_violation(const Problem& problem) {
    const Instance& instance = problem.instance;
    const auto& kept = instance.constraints().freeze.placements;
    Schedule past(kept.size());
    for (int operation = 0; operation < std::ssize(kept); ++operation) {
        past[operation] = kept[operation].value_or(Placement{});
        for (const int earlier : instance.predecessors(operation)) {
            if (kept[operation] && !kept[earlier]) {
                return fmt::format(
                    "job {} operation {} had begun, but must follow job {} operation {}, which had "
                    "not",
                    job_label(problem, instance.job_of(operation)),
                    operation_label(problem, operation),
                    job_label(problem, instance.job_of(earlier)),
                    operation_label(problem, earlier));
            }
        }
    }
    return Verifier(instance, &problem, past).check_operations([&](int operation) {
        return !kept.empty() && kept[operation];
    });
}

} // namespace flexshop

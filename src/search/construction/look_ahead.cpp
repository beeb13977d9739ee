#include "search/construction/look_ahead.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <queue>
#include <set>
#include <tuple>

namespace flexshop {
namespace {

constexpr struct LookAheadTuning {
    /// A machine looks ahead for this many waiting operations at most.
    int most_candidates = 32;
    /// The least to which a variation raises each weight.
    LookAheadRule raised{.duration = 1, .next_wait = 1, .next_load = 0.05, .next_duration = 0.5};
    /// The variations of the detour that forbid it; the others draw one of so many powers of 2.
    double no_detour_chance = 0.2;
    int detour_powers = 7;
} looking;

class LookAheadDispatch {
public:
    LookAheadDispatch(const Instance& instance, const LookAheadRule& rule,
                      std::span<const int> assignment)
        : instance_(instance), rule_(rule), machines_(instance.machine_count()),
          work_left_(instance.job_count(), 0) {
        solution_.assignment.assign(assignment.begin(), assignment.end());
        solution_.sequence.reserve(assignment.size());
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            work_left_[instance.job_of(operation)] += instance.shortest_duration(operation);
            machines_[chosen(operation).machine].work_left += chosen(operation).duration;
        }
    }

    Solution play(Random& random) {
        std::vector<int> firsts(instance_.job_count());
        for (int job = 0; job < instance_.job_count(); ++job) {
            firsts[job] = instance_.first_operation(job);
        }
        random.shuffle(firsts);
        for (const int first : firsts) {
            choose_machine(first, 0, 0);
            arrive(first);
        }
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            start_next(machine, 0);
        }
        while (!ends_.empty()) {
            const auto [now, operation] = ends_.top();
            ends_.pop();
            machines_[chosen(operation).machine].running = false;
            if (has_successor(operation)) {
                arrive(operation + 1);
                start_next(chosen(operation + 1).machine, now);
            }
            start_next(chosen(operation).machine, now);
        }
        return std::move(solution_);
    }

private:
    struct Waiting {
        /// The part of the priority that stays the same while it waits.
        double priority;
        int operation;
        Time duration;
        /// Of the successor; negative without one.
        int next_machine;

        bool operator<(const Waiting& other) const {
            return std::tie(other.priority, operation) < std::tie(priority, other.operation);
        }
    };
    struct Machine {
        std::set<Waiting> queue;
        bool running = false;
        Time free_at = 0;
        /// In the queue, or on the way there.
        Time backlog = 0;
        Time work_left = 0;
    };
    using End = std::pair<Time, int>;

    [[nodiscard]] const Option& chosen(int operation) const {
        return instance_.options(operation)[solution_.assignment[operation]];
    }
    [[nodiscard]] bool has_successor(int operation) const {
        return operation < instance_.last_operation(instance_.job_of(operation));
    }
    [[nodiscard]] double wait_at(int machine, Time now, Time arrival) const {
        const Machine& state = machines_[machine];
        return static_cast<double>(
            std::max<Time>(0, std::max(state.free_at, now) + state.backlog - arrival));
    }

    /// Settles the machine of an operation that is on its way: its predecessor has just started.
    void choose_machine(int operation, Time now, Time arrival) {
        if (rule_.detour >= 0) {
            const auto options = instance_.options(operation);
            const auto cost = [&](int option) {
                return wait_at(options[option].machine, now, arrival) +
                       (1 + rule_.detour) * static_cast<double>(options[option].duration);
            };
            machines_[chosen(operation).machine].work_left -= chosen(operation).duration;
            int& best = solution_.assignment[operation];
            double least = cost(best);
            for (int option = 0; option < std::ssize(options); ++option) {
                if (const double each = cost(option); each < least) {
                    least = each;
                    best = option;
                }
            }
            machines_[chosen(operation).machine].work_left += chosen(operation).duration;
        }
        machines_[chosen(operation).machine].backlog += chosen(operation).duration;
    }

    void arrive(int operation) {
        const auto [machine, duration] = chosen(operation);
        Waiting waiting{static_cast<double>(work_left_[instance_.job_of(operation)]) -
                            rule_.duration * static_cast<double>(duration),
                        operation, duration, -1};
        if (has_successor(operation)) {
            const Option& next = chosen(operation + 1);
            waiting.priority -= rule_.next_duration * static_cast<double>(next.duration);
            waiting.next_machine = next.machine;
        }
        machines_[machine].queue.insert(waiting);
    }

    [[nodiscard]] double priority_of(const Waiting& waiting, Time now) const {
        if (waiting.next_machine < 0) {
            return waiting.priority;
        }
        return waiting.priority -
               rule_.next_wait * wait_at(waiting.next_machine, now, now + waiting.duration) +
               rule_.next_load * static_cast<double>(machines_[waiting.next_machine].work_left);
    }

    void start_next(int machine, Time now) {
        Machine& state = machines_[machine];
        if (state.running || state.queue.empty()) {
            return;
        }
        auto best = state.queue.begin();
        double highest = -std::numeric_limits<double>::infinity();
        int seen = 0;
        for (auto each = best; each != state.queue.end() && seen < looking.most_candidates;
             ++each, ++seen) {
            if (const double priority = priority_of(*each, now); priority > highest) {
                highest = priority;
                best = each;
            }
        }
        const Waiting started = *best;
        state.queue.erase(best);
        state.running = true;
        state.free_at = now + started.duration;
        state.backlog -= started.duration;
        state.work_left -= started.duration;
        const int job = instance_.job_of(started.operation);
        work_left_[job] -= instance_.shortest_duration(started.operation);
        solution_.sequence.push_back(job);
        ends_.emplace(state.free_at, started.operation);
        if (started.next_machine >= 0) {
            choose_machine(started.operation + 1, now, state.free_at);
        }
    }

    const Instance& instance_;
    const LookAheadRule& rule_;
    std::vector<Machine> machines_;
    std::vector<Time> work_left_;
    std::priority_queue<End, std::vector<End>, std::greater<>> ends_;
    Solution solution_;
};

} // namespace

LookAheadRule LookAheadRule::varied(Random& random, bool flexible) const {
    LookAheadRule rule = *this;
    constexpr std::array weights{&LookAheadRule::duration, &LookAheadRule::next_wait,
                                 &LookAheadRule::next_load, &LookAheadRule::next_duration};
    // With a choice of machines, the detour is varied twice as often as any weight.
    if (const int index = random.below(weights.size() + (flexible ? 2 : 0));
        index < std::ssize(weights)) {
        double& weight = rule.*weights[index];
        const double factor = 1 + 3 * random.real();
        weight = random.chance(0.5) ? std::max(looking.raised.*weights[index], weight * factor)
                                    : weight / factor;
    } else if (random.chance(looking.no_detour_chance)) {
        rule.detour = -1;
    } else {
        rule.detour = (1U << static_cast<unsigned>(random.below(looking.detour_powers))) - 1.0;
    }
    return rule;
}

Solution dispatch_looking_ahead(const Instance& instance, const LookAheadRule& rule,
                                std::span<const int> assignment, Random& random) {
    return LookAheadDispatch(instance, rule, assignment).play(random);
}

} // namespace flexshop

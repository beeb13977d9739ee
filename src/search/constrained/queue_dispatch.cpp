#include "search/constrained/queue_dispatch.hpp"

#include <limits>
#include <set>
#include <tuple>

namespace flexshop {
namespace {

/// A machine looks at only so many of its waiting operations, those with the least bias.
constexpr int most_waiting_seen = 48;

class QueueDispatch {
public:
    QueueDispatch(const Timing& timing, std::span<const double> biases, double work_weight)
        : timing_(timing), instance_(timing.instance()), biases_(biases), work_weight_(work_weight),
          schedule_(biases.size()), ready_(biases.size()),
          blockers_(biases.size()), solution_{{}, std::vector<int>(biases.size())} {
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            queues_.push_back({timing.opening(machine)});
        }
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            blockers_[operation] = static_cast<int>(timing.predecessors(operation).size());
            if (blockers_[operation] == 0) {
                unblocked_.push_back(operation);
            }
        }
    }

    Solution run() && {
        for (admit_unblocked(); !ranking_.empty(); admit_unblocked()) {
            MachineQueue& queue = queues_[ranking_.begin()->second];
            const auto [score, operation, option] = queue.best;
            const Timing::Mode& mode = timing_.mode(operation, option);
            const Placement placed =
                timing_.place(operation, mode, queue.state, ready_[operation], queue.hint);
            queue.state = {placed.end, mode};
            record(operation, option, placed);
            withdraw(operation);
        }
        return std::move(solution_);
    }

private:
    static constexpr double no_score = std::numeric_limits<double>::infinity();

    struct Choice {
        double score = no_score;
        int operation = -1;
        int option = 0;

        bool operator<(const Choice& other) const {
            return std::tie(score, operation) < std::tie(other.score, other.operation);
        }
    };
    struct MachineQueue {
        Timing::MachineState state;
        int hint = 0;
        /// With the part of their scores that does not change.
        std::set<Choice> waiting;
        Choice best;
    };

    [[nodiscard]] Choice waiting_choice(int operation, int option) const {
        const Time avoidable =
            timing_.mode(operation, option).duration - instance_.shortest_duration(operation);
        return {biases_[operation] + work_weight_ * static_cast<double>(avoidable), operation,
                option};
    }

    Choice scored(MachineQueue& queue, Choice choice) const {
        const Timing::Mode& mode = timing_.mode(choice.operation, choice.option);
        const Placement placed = timing_.place(choice.operation, mode, queue.state,
                                               ready_[choice.operation], queue.hint);
        choice.score += static_cast<double>(placed.start) +
                        work_weight_ * static_cast<double>(timing_.setup(queue.state.last, mode));
        return choice;
    }

    void set_best(int machine, const Choice& choice) {
        Choice& best = queues_[machine].best;
        ranking_.erase({best.score, machine});
        best = choice;
        if (choice.operation >= 0) {
            ranking_.emplace(choice.score, machine);
        }
    }

    void record(int operation, int option, const Placement& placed) {
        schedule_[operation] = placed;
        solution_.sequence.push_back(operation);
        solution_.assignment[operation] = option;
        for (const Timing::Arc& arc : timing_.successors(operation)) {
            if (--blockers_[arc.operation] == 0) {
                unblocked_.push_back(arc.operation);
            }
        }
    }

    void admit_unblocked() {
        while (!unblocked_.empty()) {
            const int operation = unblocked_.back();
            unblocked_.pop_back();
            if (const Placement* kept = timing_.frozen(operation)) {
                record(operation, instance_.find_option(operation, kept->machine), *kept);
                continue;
            }
            ready_[operation] = timing_.ready(operation, schedule_);
            for (int option = 0; option < std::ssize(instance_.options(operation)); ++option) {
                const int machine = timing_.mode(operation, option).machine;
                MachineQueue& queue = queues_[machine];
                const Choice waiting = waiting_choice(operation, option);
                queue.waiting.insert(waiting);
                if (const Choice choice = scored(queue, waiting); choice < queue.best) {
                    set_best(machine, choice);
                }
            }
        }
    }

    void withdraw(int operation) {
        for (int option = 0; option < std::ssize(instance_.options(operation)); ++option) {
            const int machine = timing_.mode(operation, option).machine;
            MachineQueue& queue = queues_[machine];
            queue.waiting.erase(waiting_choice(operation, option));
            if (queue.best.operation == operation) {
                set_best(machine, best_choice(queue));
            }
        }
    }

    Choice best_choice(MachineQueue& queue) const {
        Choice best;
        int seen = 0;
        for (const Choice& waiting : queue.waiting) {
            if (++seen > most_waiting_seen ||
                waiting.score + static_cast<double>(queue.state.free) >= best.score) {
                break;
            }
            best = std::min(best, scored(queue, waiting));
        }
        return best;
    }

    const Timing& timing_;
    const Instance& instance_;
    std::span<const double> biases_;
    double work_weight_;
    Schedule schedule_;
    std::vector<Time> ready_;
    /// By operation: its predecessors that are not yet placed.
    std::vector<int> blockers_;
    std::vector<int> unblocked_;
    std::vector<MachineQueue> queues_;
    /// The score of each machine's best choice, and the machine.
    std::set<std::pair<double, int>> ranking_;
    Solution solution_;
};

} // namespace

Solution dispatch_from_queues(const Timing& timing, std::span<const double> biases,
                              double work_weight) {
    return QueueDispatch(timing, biases, work_weight).run();
}

} // namespace flexshop

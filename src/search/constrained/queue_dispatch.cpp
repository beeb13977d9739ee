#include "search/constrained/queue_dispatch.hpp"

#include <limits>
#include <set>
#include <tuple>

namespace flexshop {
namespace {

/// A machine looks at only so many of its waiting operations, those with the least handicap.
constexpr int most_waiting_seen = 48;

class QueueDispatch {
public:
    QueueDispatch(const Timing& timing, std::span<const double> handicaps, double work_weight)
        : timing_(timing), instance_(timing.instance()), handicaps_(handicaps),
          work_weight_(work_weight), schedule_(handicaps.size()), ready_(handicaps.size()),
          blockers_(handicaps.size()), solution_{{}, std::vector<int>(handicaps.size())} {
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            stations_.push_back({timing.opening(machine)});
        }
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            blockers_[operation] = static_cast<int>(timing.predecessors(operation).size());
            if (blockers_[operation] == 0) {
                unblocked_.push_back(operation);
            }
        }
    }

    Solution run() && {
        for (admit_unblocked(); !bids_.empty(); admit_unblocked()) {
            Station& station = stations_[bids_.begin()->second];
            const auto [score, operation, option] = station.favourite;
            const Timing::Mode& mode = timing_.mode(operation, option);
            const Placement placed =
                timing_.place(operation, mode, station.state, ready_[operation], station.hint);
            station.state = {placed.end, mode};
            record(operation, option, placed);
            withdraw(operation);
        }
        return std::move(solution_);
    }

private:
    static constexpr double no_bid = std::numeric_limits<double>::infinity();

    struct Choice {
        double score = no_bid;
        int operation = -1;
        int option = 0;

        bool operator<(const Choice& other) const {
            return std::tie(score, operation) < std::tie(other.score, other.operation);
        }
    };
    struct Station {
        Timing::MachineState state;
        int hint = 0;
        /// With the part of their scores that does not change.
        std::set<Choice> waiting;
        Choice favourite;
    };

    [[nodiscard]] Choice waiting_choice(int operation, int option) const {
        const Time avoidable =
            timing_.mode(operation, option).duration - instance_.shortest_duration(operation);
        return {handicaps_[operation] + work_weight_ * static_cast<double>(avoidable), operation,
                option};
    }

    Choice scored(Station& station, Choice choice) const {
        const Timing::Mode& mode = timing_.mode(choice.operation, choice.option);
        const Placement placed = timing_.place(choice.operation, mode, station.state,
                                               ready_[choice.operation], station.hint);
        choice.score += static_cast<double>(placed.start) +
                        work_weight_ * static_cast<double>(timing_.setup(station.state.last, mode));
        return choice;
    }

    void bid(int machine, const Choice& choice) {
        Choice& favourite = stations_[machine].favourite;
        bids_.erase({favourite.score, machine});
        favourite = choice;
        if (choice.operation >= 0) {
            bids_.emplace(choice.score, machine);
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
                Station& station = stations_[machine];
                const Choice waiting = waiting_choice(operation, option);
                station.waiting.insert(waiting);
                if (const Choice choice = scored(station, waiting); choice < station.favourite) {
                    bid(machine, choice);
                }
            }
        }
    }

    void withdraw(int operation) {
        for (int option = 0; option < std::ssize(instance_.options(operation)); ++option) {
            const int machine = timing_.mode(operation, option).machine;
            Station& station = stations_[machine];
            station.waiting.erase(waiting_choice(operation, option));
            if (station.favourite.operation == operation) {
                bid(machine, best_choice(station));
            }
        }
    }

    Choice best_choice(Station& station) const {
        Choice best;
        int seen = 0;
        for (const Choice& waiting : station.waiting) {
            if (++seen > most_waiting_seen ||
                waiting.score + static_cast<double>(station.state.free) >= best.score) {
                break;
            }
            best = std::min(best, scored(station, waiting));
        }
        return best;
    }

    const Timing& timing_;
    const Instance& instance_;
    std::span<const double> handicaps_;
    double work_weight_;
    Schedule schedule_;
    std::vector<Time> ready_;
    /// By operation: its predecessors that are not yet placed.
    std::vector<int> blockers_;
    std::vector<int> unblocked_;
    std::vector<Station> stations_;
    /// The score of each machine's favourite, and the machine.
    std::set<std::pair<double, int>> bids_;
    Solution solution_;
};

} // namespace

Solution dispatch_from_queues(const Timing& timing, std::span<const double> handicaps,
                              double work_weight) {
    return QueueDispatch(timing, handicaps, work_weight).run();
}

} // namespace flexshop

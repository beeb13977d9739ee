#pragma once

#include "flexshop/search/gap_decoder.hpp"
#include "flexshop/search/random.hpp"

#include <algorithm>
#include <vector>

namespace flexshop {

/// A semi-active schedule that is edited in place, and rescheduled only from the first changed
/// turn on. A turn is an operation's place in the sequence.
///
/// An edit is one or more calls of `move`, then `reschedule`; `undo` takes the latest edit back.
class PartialDecoder {
public:
    explicit PartialDecoder(const Instance& instance);

    /// Decodes a valid solution in full.
    void load(const Solution& solution);
    void store(Individual& individual) const;

    /// Gives `operation` an option and a turn, which must lie between those of its job's
    /// neighbouring operations.
    void move(int operation, int option, int to_turn);
    void reschedule();
    void undo();
    /// Renumbers the turns by start time, which changes no time. Ends the chance to undo.
    void order_by_start();

    /// Stands for a missing neighbour. Its end, tail and duration are 0.
    [[nodiscard]] int none() const { return instance_.operation_count(); }
    [[nodiscard]] int at_turn(int index) const { return order_[index]; }
    [[nodiscard]] int turn(int operation) const { return turn_[operation]; }
    [[nodiscard]] int option(int operation) const { return option_[operation]; }
    [[nodiscard]] int machine(int operation) const { return machine_[operation]; }
    [[nodiscard]] int job_predecessor(int operation) const { return before_[operation].in_job; }
    [[nodiscard]] int job_successor(int operation) const { return after_[operation].in_job; }
    [[nodiscard]] int machine_predecessor(int operation) const {
        return before_[operation].on_machine;
    }
    [[nodiscard]] Time duration(int operation) const { return duration_[operation]; }
    [[nodiscard]] Time start(int operation) const { return end_[operation] - duration_[operation]; }
    [[nodiscard]] Time end(int operation) const { return end_[operation]; }
    [[nodiscard]] Time machine_load(int index) const { return load_[index]; }
    [[nodiscard]] Time makespan() const { return makespan_; }
    [[nodiscard]] Quality quality() const { return {makespan_, workload_}; }

    /// The last operation on machine `index` with a turn before `before_turn`, or none().
    [[nodiscard]] int last_on_machine(int index, int before_turn) const;
    /// A longest path, from its last operation to its first. Forks are decided at random.
    void critical_path(Random& random, std::vector<int>& path) const;

    /// Brings up to date what `estimate` needs, from the last changed turn back.
    void update_tails();
    /// The longest path through `operation` if it kept its turn and took `target`, an option on
    /// another machine, where it would follow `previous`. The new makespan is at least this.
    [[nodiscard]] Time estimate(int operation, const Option& target, int previous) const {
        return std::max(end_[job_predecessor(operation)], end_[previous]) + target.duration +
               std::max(tail_[job_successor(operation)], tail_[next_on(target.machine, previous)]);
    }

private:
    struct Neighbours {
        int in_job = 0;
        int on_machine = 0;
    };
    struct Place {
        int operation = 0;
        int option = 0;
        int turn = 0;
    };

    [[nodiscard]] int next_on(int index, int previous) const {
        return previous == none() ? first_on_[index] : after_[previous].on_machine;
    }
    void join(int index, int previous, int next);
    void put(const Place& place);

    const Instance& instance_;
    std::vector<int> order_;
    // By operation, with a last entry for none().
    std::vector<int> turn_;
    std::vector<int> option_;
    std::vector<int> machine_;
    std::vector<Neighbours> before_;
    std::vector<Neighbours> after_;
    std::vector<Time> duration_;
    std::vector<Time> end_;
    std::vector<Time> tail_;
    // By machine.
    std::vector<int> first_on_;
    std::vector<Time> load_;
    /// Each job's last operation.
    std::vector<int> finals_;
    Time makespan_ = 0;
    Time workload_ = 0;

    /// Tails are right from this turn on.
    int tails_from_ = 0;
    /// Turns before this one are in order of start.
    int sorted_until_ = 0;

    /// The latest edit, and what it overwrote.
    struct Edit {
        std::vector<Place> places;
        /// By turn, from first_turn on.
        std::vector<Time> ends;
        Time makespan = 0;
        int first_turn = 0;
        int tails_from = 0;
        int sorted_until = 0;
        bool open = false;
    } edit_;
};

} // namespace flexshop

#pragma once

#include "flexshop/search/random.hpp"
#include "search/tabu/option_table.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// A time for each job and each machine, at a cut through a schedule.
struct Frontier {
    explicit Frontier(const Instance& instance)
        : job(instance.job_count(), 0), machine(instance.machine_count(), 0) {}

    std::vector<Time> job;
    std::vector<Time> machine;
};

/// The disjunctive graph of a run of consecutive operations of a solution, or of all of them.
/// Nodes 0 to size() - 1 are the operations. Each job and machine also has a boundary node, which
/// stands for whatever comes before and after the run, so no operation lacks a neighbour.
class Graph {
public:
    struct Node {
        /// The earliest end.
        Time end = 0;
        /// The longest path from this node's start to the schedule's end.
        Time tail = 0;
        Time duration = 0;
        int job_previous = 0;
        int job_next = 0;
        int machine_previous = 0;
        int machine_next = 0;
        int machine = 0;
        /// The index in sequence(machine).
        int place = 0;
        /// The index in order().
        int rank = 0;
        int operation = 0;
        /// The chosen entry of the option table.
        int entry = 0;
        bool marked = false;

        [[nodiscard]] Time start() const { return end - duration; }
    };

    /// The tabu search scores moves in this many parts of a unit of value().
    static constexpr Time score_scale = 64;
    /// Whether it may make several moves between two looks at the clock.
    static constexpr bool has_quick_moves = true;
    /// Only with setups can it gain to shift the operation of a block of one.
    static constexpr bool has_setups = false;

    Graph(const Instance& instance, const OptionTable& options);

    /// `operations` come in a feasible order. `before` says when jobs and machines come free for
    /// them, and `after` how long the rest of the schedule takes from each.
    void load(std::span<const int> operations, std::span<const int> assignment,
              const Frontier& before, const Frontier& after);

    /// Puts `node` on the machine of `entry`, right after `previous`, which may be that machine's
    /// boundary. The move must not make a cycle. Times are stale until update().
    void move(int node, int entry, int previous);
    /// Recomputes the times that the moves since the last update can have changed.
    void update();

    /// One longest path, first operation first, with ties broken at random.
    void find_critical_path(Random& random, std::vector<int>& path) const;

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] bool is_operation(int node) const { return node < size_; }
    [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
    /// A machine's nodes in order, with its boundary node at both ends.
    [[nodiscard]] std::span<const int> sequence(int machine) const { return sequences_[machine]; }
    /// A topological order of the operations.
    [[nodiscard]] const std::vector<int>& order() const { return order_; }
    /// The longest path through any operation of the graph.
    [[nodiscard]] Time makespan() const { return makespan_; }
    [[nodiscard]] Time value() const { return makespan_; }
    [[nodiscard]] int operation_of(int node) const { return nodes_[node].operation; }
    [[nodiscard]] Time workload() const { return workload_; }
    /// The sum, over the machines, of the longest path that leaves the graph along each.
    [[nodiscard]] double total_exit_length() const;
    [[nodiscard]] int machine_count() const { return instance_.machine_count(); }
    /// No path along all of a machine's operations is shorter.
    [[nodiscard]] Time machine_load(int machine) const { return loads_[machine]; }

private:
    void unlink(int node);
    void link(int node, int previous);
    void repair_order(int node);
    template <int direction> void shift_in_order(int node, int past);
    void mark_changed(int first_rank, int last_rank);
    template <class Visit> void for_each_exit(Visit visit) const;

    const Instance& instance_;
    const OptionTable& options_;
    int size_ = 0;
    std::vector<Node> nodes_;
    std::vector<std::vector<int>> sequences_;
    std::vector<Time> loads_;
    std::vector<int> order_;
    /// Nodes whose job goes on after the run.
    std::vector<int> job_exits_;
    std::vector<int> last_of_job_;
    std::vector<int> shifted_;
    int first_stale_ = 0;
    int last_stale_ = -1;
    Time makespan_ = 0;
    Time workload_ = 0;
};

} // namespace flexshop
